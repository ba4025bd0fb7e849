package org.packwarden.app.cli;

import java.math.BigDecimal;
import org.packwarden.app.input.InputException;

/** Checks the numbers of the command line. */
final class Numbers {
    private Numbers() {}

    static double within(String option, String text, double min, double max) throws InputException {
        double value =
                text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (value >= min && value <= max) {
            return value;
        }
        throw new InputException(
                option,
                "%s is not a number from %s to %s".formatted(InputException.quote(text), plain(min), plain(max)));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
