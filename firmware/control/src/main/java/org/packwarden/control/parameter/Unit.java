package org.packwarden.control.parameter;

import java.math.BigDecimal;

/** How a parameter's real value relates to the integer that the step works with. */
public enum Unit {
    /** Held in millivolts. */
    VOLT("V", "_v", 3),
    /** Held in milliamps. */
    AMPERE("A", "_a", 3),
    /** Held in milliamp-hours. */
    AMPERE_HOUR("Ah", "_ah", 3),
    /** Held in thousandths of a degree. */
    CELSIUS("C", "_c", 3),
    /** Held in milliseconds. */
    SECOND("s", "_s", 3),
    MINUTE("min", "_min", 0),
    HOUR("h", "_h", 0),
    /** Held in hundredths of a percent, which names call permyriad. */
    PERCENT("%", "_percent", 2),
    /** Held in thousandths. */
    RATIO("", "", 3),
    COUNT("", "", 0),
    FLAG("", "", 0),
    CHOICE("", "", 0),
    /** Up to two ASCII characters, the first in the high byte. */
    TEXT("", "", 0);

    private final String symbol;
    private final String nameSuffix;
    private final int decimals;

    Unit(String symbol, String nameSuffix, int decimals) {
        this.symbol = symbol;
        this.nameSuffix = nameSuffix;
        this.decimals = decimals;
    }

    public String nameSuffix() {
        return nameSuffix;
    }

    /** The held value nearest to a real one. */
    public int fromReal(double real) {
        return Math.toIntExact(Math.round(real * StrictMath.pow(10, decimals)));
    }

    /** The held value for a real one, unrounded. */
    public BigDecimal fromReal(BigDecimal real) {
        return real.scaleByPowerOfTen(decimals);
    }

    /** A held value as people write it, such as "2.6 V". */
    public String format(long value) {
        String number = BigDecimal.valueOf(value, decimals).stripTrailingZeros().toPlainString();
        return symbol.isEmpty() ? number : number + " " + symbol;
    }
}
