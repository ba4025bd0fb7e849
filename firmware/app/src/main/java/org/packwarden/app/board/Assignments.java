package org.packwarden.app.board;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.packwarden.app.input.InputException;
import org.packwarden.app.input.Spelling;
import org.packwarden.app.input.TomlSection;
import org.packwarden.control.ParameterField;
import org.packwarden.control.ParameterRules;
import org.packwarden.control.ParameterTable;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterException;
import org.packwarden.control.parameter.ParameterText;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.protocols.device.BusRules;

/** Values for parameters, each with the place where it was given. A later one replaces an earlier. */
public final class Assignments {
    private final ParameterTable table;
    private final Map<Parameter, Integer> values = new LinkedHashMap<>();
    private final Map<Parameter, String> places = new HashMap<>();

    public Assignments(ParameterTable table) {
        this.table = table;
    }

    public Map<Parameter, Integer> values() {
        return Collections.unmodifiableMap(values);
    }

    /** Takes a held value. */
    public void put(Parameter parameter, long value, String place) throws InputException {
        try {
            int checked = ParameterText.check(parameter, table.profile(), value);
            values.remove(parameter);
            values.put(parameter, checked);
            places.put(parameter, place);
        } catch (ParameterException refused) {
            throw refusal(place, refused);
        }
    }

    /** Takes the allowed value that is nearest to a derived one. */
    public void putNearest(Parameter parameter, double real, String place) throws InputException {
        Parameter.Range range = parameter.range(table.profile());
        int step = parameter.coding().step();
        long held =
                Math.round(parameter.unit().fromReal(BigDecimal.valueOf(real)).doubleValue() / step) * step;
        put(parameter, Math.max(range.min(), Math.min(range.max(), held)), place);
    }

    /** Takes a name with a value in real units, or a protocol ID with a raw value. */
    public void assign(String key, String text, String place) throws InputException {
        try {
            for (Map.Entry<Parameter, Integer> change : parse(key, text, place).entrySet()) {
                put(change.getKey(), change.getValue(), place);
            }
        } catch (ParameterException refused) {
            throw refusal(place, refused);
        }
    }

    /** Takes every key of a section. Dots in names may be written bare, quoted or as nested tables. */
    public void assignAll(TomlSection section) throws InputException {
        assignAll(section, "");
    }

    private void assignAll(TomlSection section, String prefix) throws InputException {
        for (String key : section.keys()) {
            if (section.isSection(key)) {
                assignAll(section.section(key), prefix + key + ".");
            } else {
                assign(prefix + key, section.scalar(key), section.place(key));
            }
        }
    }

    /** Takes the command line's KEY=VALUE pairs. */
    public void assignAll(List<String> pairs) throws InputException {
        for (String pair : pairs) {
            String place = "--set " + InputException.quote(pair);
            int equals = pair.indexOf('=');
            if (equals < 0) {
                throw new InputException(place, "write it as KEY=VALUE");
            }
            assign(pair.substring(0, equals).strip(), pair.substring(equals + 1).strip(), place);
        }
    }

    /** The base with these values, checked as a whole. A conflict is blamed on the later of its two values. */
    public ParameterValues applyTo(ParameterValues base) throws InputException {
        ParameterValues result = base.with(values);
        try {
            ParameterRules.check(result);
            BusRules.check(result);
            return result;
        } catch (ParameterException conflict) {
            throw blame(conflict);
        }
    }

    InputException blame(ParameterException conflict) {
        return refusal(placeOf(conflict.involved()), conflict);
    }

    /** Where the last of these parameters was given. */
    public String placeOf(List<Parameter> parameters) {
        return values.keySet().stream()
                .filter(parameters::contains)
                .reduce((earlier, later) -> later)
                .map(places::get)
                .orElse("parameters");
    }

    private Map<Parameter, Integer> parse(String key, String text, String place)
            throws InputException, ParameterException {
        if (key.matches("0[xX]\\p{XDigit}{1,4}")) {
            ParameterField field = table.field(Integer.decode(key))
                    .orElseThrow(() -> new InputException(place, "unknown parameter ID " + key));
            return field.decode(raw(field, text, place));
        }
        Parameter parameter = table.named(key).orElseThrow(() -> unknown(key, place));
        return Map.of(parameter, ParameterText.parse(parameter, table.profile(), text));
    }

    private static long raw(ParameterField field, String text, String place) throws InputException {
        if (text.matches("0[xX]\\p{XDigit}{1,15}")) {
            return Long.decode(text);
        }
        if (!text.matches("-?\\d{1,18}")) {
            throw new InputException(place, "an ID takes a whole raw value, not " + InputException.quote(text));
        }
        long raw = Long.parseLong(text);
        long span = 1L << (8 * field.sizeBytes());
        return field.isSigned() && raw < 0 && raw >= -span / 2 ? raw + span : raw;
    }

    private InputException unknown(String key, String place) {
        if (ParameterTable.ALL.stream().anyMatch(parameter -> parameter.name().equals(key))) {
            return new InputException(place, "the profile " + table.profile().label() + " has no parameter " + key);
        }
        String hint =
                Spelling.hint(key, table.rows().stream().map(Parameter::name).toList());
        return new InputException(place, "unknown parameter " + InputException.quote(key) + hint);
    }

    private static InputException refusal(String place, ParameterException refused) {
        return new InputException(place, String.valueOf(refused.getMessage()));
    }
}
