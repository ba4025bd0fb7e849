package org.packwarden.app.recording;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.packwarden.app.input.InputException;

/** The rows under the header of a CSV file, whatever its delimiter and whatever stands above the header. */
final class CsvRows {
    private static final int MAX_PREAMBLE_LINES = 100;
    private static final int MAX_ROW_CHARS = 1 << 16;

    private final Path file;
    private final Leash leash;
    private final Iterator<CSVRecord> records;
    private final CSVParser parser;
    private List<String> header = List.of();
    private char delimiter = ',';
    private long headerLine = 1;
    private long line;

    /** Finds the header: the first line that has all the required names. */
    CsvRows(Path file, Reader text, List<String> required) throws InputException, IOException {
        this.file = file;
        leash = new Leash(text);
        BufferedReader lines = new BufferedReader(leash);
        while (!header.containsAll(required)) {
            line++;
            leash.slack = MAX_ROW_CHARS;
            String candidate = line <= MAX_PREAMBLE_LINES ? readLine(lines) : null;
            if (candidate == null) {
                line = headerLine;
                String missing =
                        required.stream().filter(name -> !header.contains(name)).collect(Collectors.joining(", "));
                throw error("missing column " + missing + "; the header needs " + String.join(",", required));
            }
            considerAsHeader(candidate, required);
        }
        parser = CSVParser.parse(
                lines,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreEmptyLines(false)
                        .setIgnoreSurroundingSpaces(true)
                        .get());
        records = parser.iterator();
    }

    private @Nullable String readLine(BufferedReader lines) throws InputException {
        try {
            return lines.readLine();
        } catch (IOException failure) {
            throw new InputException(place(), failure);
        }
    }

    private void considerAsHeader(String candidate, List<String> required) {
        for (char mark : new char[] {',', ';', '\t', '|'}) {
            List<String> names = Arrays.stream(candidate.split(Pattern.quote(String.valueOf(mark)), -1))
                    .map(name -> trim(name.replace("\"", "")).toLowerCase(Locale.ROOT))
                    .toList();
            if (required.stream().filter(names::contains).count()
                    > required.stream().filter(header::contains).count()) {
                header = names;
                delimiter = mark;
                headerLine = line;
            }
        }
    }

    /** The index of a column, or -1. */
    int column(String name) throws InputException {
        if (header.indexOf(name) != header.lastIndexOf(name)) {
            throw error("the column " + name + " appears twice");
        }
        return header.indexOf(name);
    }

    /** Whether a comma within a field can be a decimal mark. */
    boolean allowsDecimalComma() {
        return delimiter != ',';
    }

    /** The next row that is not empty, or null at the end. */
    @Nullable
    List<String> next() throws InputException {
        try {
            while (true) {
                line = headerLine + parser.getCurrentLineNumber() + 1;
                leash.slack = MAX_ROW_CHARS;
                if (!records.hasNext()) {
                    return null;
                }
                List<String> fields = records.next().stream().map(CsvRows::trim).toList();
                if (fields.stream().skip(header.size()).anyMatch(field -> !field.isEmpty())) {
                    throw error("the row has " + fields.size() + " fields, but the header has " + header.size());
                }
                if (fields.stream().anyMatch(field -> !field.isEmpty())) {
                    return fields;
                }
            }
        } catch (UncheckedIOException failure) {
            throw new InputException(place(), Objects.requireNonNull(failure.getCause()));
        }
    }

    InputException error(String cause) {
        return new InputException(place(), cause);
    }

    private String place() {
        return file + ":" + line;
    }

    /** Spreadsheets pad with no-break spaces, and DOS ended files with a control character. */
    private static String trim(String field) {
        return field.replace('\u00A0', ' ').trim();
    }

    /** Stops the parser from swallowing a file that has no line ends, or an open quote. */
    private static final class Leash extends FilterReader {
        /** What the buffers above may have read ahead. */
        private static final int READ_AHEAD_CHARS = 16_384;

        long slack;

        Leash(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (slack < -READ_AHEAD_CHARS) {
                throw new IOException("the row is longer than the limit of " + MAX_ROW_CHARS + " characters");
            }
            int count = super.read(into, offset, length);
            slack -= Math.max(0, count);
            return count;
        }
    }
}
