package org.packwarden.app.input;

import java.math.BigDecimal;

/** Times as users read and type them. */
public final class Seconds {
    private Seconds() {}

    public static String format(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }

    public static long toMicros(double seconds) {
        return Math.round(seconds * 1e6);
    }
}
