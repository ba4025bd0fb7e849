package org.packwarden.app.recording;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.packwarden.app.input.InputException;
import org.packwarden.app.input.Seconds;
import org.packwarden.app.input.TextFiles;

/** Reads and checks a recording of one cell. */
public final class RecordingFile {
    public static final int MAX_AMPS = 3000;
    private static final long MAX_DAYS = 100;
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");

    private enum Column {
        TIME_S(-1e10, 1e10, "seconds"),
        CURRENT_A(-MAX_AMPS, MAX_AMPS, "amperes"),
        VOLTAGE_V(0, 10, "the volts of one cell"),
        TEMPERATURE_C(-100, 200, "degrees Celsius"),
        AH(-1e7, 1e7, "ampere-hours");

        final String label = name().toLowerCase(Locale.ROOT);
        final double min;
        final double max;
        final String meaning;

        Column(double min, double max, String meaning) {
            this.min = min;
            this.max = max;
            this.meaning = meaning;
        }
    }

    private final CsvRows rows;
    private final int[] indexes = new int[Column.values().length];
    private boolean sawPoint;
    private boolean sawComma;

    private RecordingFile(CsvRows rows) throws InputException {
        this.rows = rows;
        for (Column column : Column.values()) {
            indexes[column.ordinal()] = rows.column(column.label);
        }
    }

    public static Spool read(Path file) throws InputException, IOException {
        List<String> required = Arrays.stream(Column.values())
                .filter(column -> column != Column.AH)
                .map(column -> column.label)
                .toList();
        try (Reader text = open(file)) {
            RecordingFile reader = new RecordingFile(new CsvRows(file, text, required));
            Spool spool = new Spool(reader.indexes[Column.AH.ordinal()] >= 0);
            try {
                reader.copyTo(spool);
                return spool;
            } catch (InputException | IOException failure) {
                spool.close();
                throw failure;
            }
        }
    }

    private static Reader open(Path file) throws InputException {
        try {
            return TextFiles.open(file);
        } catch (IOException failure) {
            throw new InputException(file.toString(), failure);
        }
    }

    private void copyTo(Spool spool) throws InputException, IOException {
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            long timeMicros = Math.round(number(row, Column.TIME_S) * 1e6);
            long sinceStartMicros = spool.rows() == 0 ? 0 : timeMicros - spool.startMicros();
            if (sinceStartMicros < spool.durationMicros()) {
                throw rows.error("time runs backwards: time_s is " + row.get(indexes[Column.TIME_S.ordinal()])
                        + " after " + Seconds.format(spool.startMicros() + spool.durationMicros()));
            }
            if (sinceStartMicros > TimeUnit.DAYS.toMicros(MAX_DAYS)) {
                throw rows.error(
                        "the recording spans more than the limit of " + MAX_DAYS + " days; is time_s in seconds?");
            }
            spool.add(
                    timeMicros,
                    number(row, Column.CURRENT_A),
                    number(row, Column.VOLTAGE_V),
                    number(row, Column.TEMPERATURE_C),
                    spool.hasAmpHours() ? number(row, Column.AH) : 0);
        }
        if (spool.durationMicros() == 0) {
            throw rows.error("a recording needs at least two rows at different times");
        }
        spool.flush();
    }

    private double number(List<String> row, Column column) throws InputException {
        int index = indexes[column.ordinal()];
        String field = index < row.size() ? row.get(index).replace('\u2212', '-') : "";
        if (field.isEmpty()) {
            throw rows.error(column.label + " has no value");
        }
        sawPoint |= field.contains(".");
        sawComma |= field.contains(",");
        if (!NUMBER.matcher(field).matches() || (sawComma && !rows.allowsDecimalComma())) {
            throw rows.error(column.label + " is " + InputException.quote(field) + ", which is no plain number");
        }
        if (sawPoint && sawComma) {
            throw rows.error("numbers use both '.' and ','; save the file without thousands separators");
        }
        double value = Double.parseDouble(field.replace(',', '.'));
        if (value < column.min || value > column.max) {
            throw rows.error("%s is out of range: %s is not within %.0f to %.0f; it must be in %s"
                    .formatted(column.label, field, column.min, column.max, column.meaning));
        }
        return value;
    }
}
