package org.packwarden.protocols.link;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Cuts a byte stream into lines at CR or LF, in bounded memory. */
final class LineReader {
    /** Stands for a line that was too long. It means nothing in any protocol, so it is rejected like any other. */
    private static final String TOO_LONG = "...";

    private final byte[] line;
    private int length;
    private boolean overflowed;

    LineReader(int maxLineBytes) {
        line = new byte[maxLineBytes];
    }

    /** Reads up to the end of the next line that is not empty, or returns null when the bytes run out. */
    @Nullable
    String next(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            byte next = bytes.get();
            if (next == '\r' || next == '\n') {
                if (length > 0) {
                    String whole = overflowed ? TOO_LONG : new String(line, 0, length, StandardCharsets.ISO_8859_1);
                    length = 0;
                    overflowed = false;
                    return whole;
                }
            } else if (length < line.length) {
                line[length++] = next;
            } else {
                overflowed = true;
            }
        }
        return null;
    }
}
