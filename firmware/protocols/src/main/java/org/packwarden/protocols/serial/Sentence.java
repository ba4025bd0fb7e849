package org.packwarden.protocols.serial;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.packwarden.protocols.Wire;

/** One line of the serial protocol: a name, fields, and a CRC of all before it. */
public final class Sentence {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private final String name;
    private final List<String> fields = new ArrayList<>();

    public Sentence(String name) {
        this.name = name;
    }

    /** The sentence in a line without its ending, if the CRC is right. */
    public static Optional<Sentence> parse(String line) {
        int crcAt = line.length() - 2;
        if (crcAt < 2
                || line.charAt(crcAt - 1) != ','
                || !HEX.toHexDigits(crc(line.substring(0, crcAt))).equalsIgnoreCase(line.substring(crcAt))) {
            return Optional.empty();
        }
        List<String> parts = List.of(line.substring(0, crcAt - 1).split(",", -1));
        Sentence sentence = new Sentence(parts.get(0));
        sentence.fields.addAll(parts.subList(1, parts.size()));
        return Optional.of(sentence);
    }

    /** x^8 + x^5 + x^4 + 1, lowest bit first, from 0. */
    private static byte crc(String text) {
        int crc = 0;
        for (int index = 0; index < text.length(); index++) {
            crc ^= text.charAt(index) & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >> 1) ^ ((crc & 1) * 0x8C);
            }
        }
        return (byte) crc;
    }

    /** An unsigned number in so many digits, saturated. No digits make an empty field. */
    static String digits(long value, int count) {
        return HEX.toHexDigits(Wire.within(value, 0, (1L << (4 * count)) - 1), count);
    }

    public String name() {
        return name;
    }

    public List<String> fields() {
        return Collections.unmodifiableList(fields);
    }

    public Sentence text(String field) {
        fields.add(field);
        return this;
    }

    public Sentence hex(long value, int count) {
        return text(digits(value, count));
    }

    public Sentence repeat(String field, int times) {
        fields.addAll(Collections.nCopies(times, field));
        return this;
    }

    public Sentence empty(int times) {
        return repeat("", times);
    }

    /** The line with its CRC, without an ending. */
    @Override
    public String toString() {
        String body = name + "," + String.join(",", fields) + ",";
        return body + HEX.toHexDigits(crc(body));
    }
}
