package org.packwarden.protocols.rs485;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/** The framing of the RS485 ASCII protocol: "~", version, address, device, code, length, data and checksum, in hex. */
final class AsciiFrame {
    static final int OK = 0x00;
    static final int BAD_CHECKSUM = 0x02;
    static final int BAD_LENGTH = 0x03;
    static final int UNKNOWN = 0x04;
    static final int BAD_FORMAT = 0x05;
    static final int BAD_VALUE = 0x06;
    static final int NO_DATA = 0x07;
    static final int STORAGE_FAILED = 0x08;
    static final int DEVICE_FAULT = 0xE3;
    static final int NO_PERMISSION = 0xE4;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int HEAD_CHARS = 12;
    private static final int CHECKSUM_CHARS = 4;

    private final String body;

    private AsciiFrame(String body) {
        this.body = body;
    }

    /** The frame that ends a line, if it gets as far as an address. */
    static Optional<AsciiFrame> in(String line) {
        String body = line.substring(line.lastIndexOf('~') + 1);
        return line.contains("~") && body.matches("(?s)..\\p{XDigit}{2}.*")
                ? Optional.of(new AsciiFrame(body))
                : Optional.empty();
    }

    static String reply(int address, int code, byte[] info) {
        String body = "20" + HEX.toHexDigits(address, 2) + "46" + HEX.toHexDigits(code, 2) + length(2 * info.length)
                + HEX.formatHex(info);
        return "~" + body + checksum(body);
    }

    int address() {
        return HexFormat.fromHexDigits(body, 2, 4);
    }

    /** What is wrong with it, in the order in which real boards check. They look at neither version nor device. */
    int fault() {
        int infoChars = body.length() - HEAD_CHARS - CHECKSUM_CHARS;
        if (infoChars < 0 || !body.matches("\\p{XDigit}+")) {
            return BAD_FORMAT;
        }
        if (infoChars % 2 != 0 || !body.substring(8, HEAD_CHARS).equalsIgnoreCase(length(infoChars))) {
            return BAD_LENGTH;
        }
        boolean sound = body.equals(body.toUpperCase(Locale.ROOT))
                && body.endsWith(checksum(body.substring(0, HEAD_CHARS + infoChars)));
        return sound ? OK : BAD_CHECKSUM;
    }

    int command() {
        return HexFormat.fromHexDigits(body, 6, 8);
    }

    ByteBuffer info() {
        return ByteBuffer.wrap(HEX.parseHex(body, HEAD_CHARS, body.length() - CHECKSUM_CHARS));
    }

    private static String length(int chars) {
        return HEX.toHexDigits(-((chars >> 8) + (chars >> 4) + chars), 1) + HEX.toHexDigits(chars, 3);
    }

    private static String checksum(String characters) {
        return HEX.toHexDigits(-characters.chars().sum(), CHECKSUM_CHARS);
    }
}
