package org.packwarden.control.parameter;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;

/** Parameter values as people write them, and the check of a single value. */
public final class ParameterText {
    private static final int MAX_NUMBER_CHARS = 40;
    private static final BigDecimal LARGEST = BigDecimal.valueOf(Integer.MAX_VALUE);

    private ParameterText() {}

    /** The held value for a text in real units. */
    public static int parse(Parameter parameter, Profile profile, String text) throws ParameterException {
        long value = switch (parameter.unit()) {
            case FLAG -> parseFlag(parameter, text);
            case CHOICE -> parseChoice(parameter, text);
            case TEXT -> parseCharacters(parameter, text);
            default -> parseNumber(parameter, profile, text);
        };
        return check(parameter, profile, value);
    }

    /** Returns the held value if the profile allows it. */
    public static int check(Parameter parameter, Profile profile, long value) throws ParameterException {
        Parameter.Range range = parameter.range(profile);
        if (parameter.unit() == Unit.CHOICE && !parameter.choices().containsKey((int) value)) {
            throw notAChoice(parameter, "code " + value);
        }
        if (value < range.min() || value > range.max()) {
            throw outOfRange(parameter, profile, parameter.unit().format(value));
        }
        if (value % parameter.coding().step() != 0) {
            throw tooFine(parameter, parameter.unit().format(value));
        }
        return (int) value;
    }

    public static String format(Parameter parameter, int value) {
        return switch (parameter.unit()) {
            case FLAG -> String.valueOf(value != 0);
            case CHOICE -> parameter.choices().getOrDefault(value, String.valueOf(value));
            case TEXT -> ("" + (char) (value >> 8) + (char) (value & 0xFF)).replaceAll("[^ -~]", "");
            default -> parameter.unit().format(value);
        };
    }

    private static int parseFlag(Parameter parameter, String text) throws ParameterException {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> 1;
            case "false", "off", "no", "0" -> 0;
            default -> throw new ParameterException(parameter + " is true or false, not '" + text + "'", parameter);
        };
    }

    private static int parseChoice(Parameter parameter, String text) throws ParameterException {
        for (Map.Entry<Integer, String> choice : parameter.choices().entrySet()) {
            if (choice.getValue().equalsIgnoreCase(text)) {
                return choice.getKey();
            }
        }
        throw parameter
                .refusal(text)
                .map(reason -> new ParameterException(reason, parameter))
                .orElseGet(() -> notAChoice(parameter, "'" + text + "'"));
    }

    private static int parseCharacters(Parameter parameter, String text) throws ParameterException {
        if (!text.matches("[ -~]{0,2}")) {
            throw new ParameterException(parameter + " takes at most two ASCII characters", parameter);
        }
        String padded = text + "\0\0";
        return padded.charAt(0) << 8 | padded.charAt(1);
    }

    private static long parseNumber(Parameter parameter, Profile profile, String text) throws ParameterException {
        boolean hexadecimal = text.matches("0[xX]\\p{XDigit}{1,8}");
        if (!hexadecimal
                && (text.length() > MAX_NUMBER_CHARS
                        || !text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?"))) {
            throw new ParameterException(parameter + " needs a number, not '" + text + "'", parameter);
        }
        BigDecimal real = hexadecimal ? BigDecimal.valueOf(Long.decode(text)) : new BigDecimal(text);
        BigDecimal held = parameter.unit().fromReal(real);
        if (held.abs().compareTo(LARGEST) > 0) {
            throw outOfRange(parameter, profile, text);
        }
        if (held.stripTrailingZeros().scale() > 0) {
            throw tooFine(parameter, text);
        }
        return held.longValueExact();
    }

    private static ParameterException notAChoice(Parameter parameter, String given) {
        String choices = String.join(", ", parameter.choices().values());
        return new ParameterException(parameter + " cannot be " + given + "; choose from " + choices, parameter);
    }

    private static ParameterException outOfRange(Parameter parameter, Profile profile, String given) {
        Parameter.Range range = parameter.range(profile);
        Unit unit = parameter.unit();
        return new ParameterException(
                "%s is out of range: %s is not within %s to %s"
                        .formatted(parameter, given, unit.format(range.min()), unit.format(range.max())),
                parameter);
    }

    private static ParameterException tooFine(Parameter parameter, String given) {
        String step = parameter.unit().format(parameter.coding().step());
        return new ParameterException(
                parameter + " goes in steps of " + step + ", so it cannot be " + given, parameter);
    }
}
