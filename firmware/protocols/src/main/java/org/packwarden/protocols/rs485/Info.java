package org.packwarden.protocols.rs485;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import org.packwarden.protocols.Wire;

/** The data of an RS485 frame, as it is put together. Numbers are big-endian, and saturate. */
final class Info {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Info oneByte(long... values) {
        for (long value : values) {
            bytes.write((int) Wire.unsigned(value, 1));
        }
        return this;
    }

    Info word(long... values) {
        for (long value : values) {
            long saturated = Wire.unsigned(value, 2);
            oneByte(saturated >> 8, saturated & 0xFF);
        }
        return this;
    }

    Info zeros(int count) {
        return oneByte(new long[count]);
    }

    /** Cut or padded with spaces to the length. */
    Info text(String characters, int length) {
        return append((characters + " ".repeat(length)).substring(0, length).getBytes(StandardCharsets.US_ASCII));
    }

    Info append(byte[] more) {
        bytes.writeBytes(more);
        return this;
    }

    Info date(long timestamp) {
        LocalDateTime time = Wire.EPOCH.plusSeconds(timestamp);
        return word(time.getYear())
                .oneByte(
                        time.getMonthValue(), time.getDayOfMonth(), time.getHour(), time.getMinute(), time.getSecond());
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }
}
