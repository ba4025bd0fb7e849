package org.packwarden.protocols.serial;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.packwarden.hal.SerialLink;

/** What waits to go to one client. When it is full, whole answers are dropped, never parts of one. */
final class Outbox {
    private static final int BASE_BYTES = 128 * 1024;

    /** Room for eight sets of details. */
    private static final int BYTES_PER_CELL = 40;

    private final SerialLink link;
    private final ByteBuffer waiting;

    Outbox(SerialLink link, int cells) {
        this.link = link;
        this.waiting = ByteBuffer.allocate(BASE_BYTES + BYTES_PER_CELL * cells);
    }

    boolean offer(List<Sentence> sentences) {
        StringBuilder text = new StringBuilder();
        sentences.forEach(sentence -> text.append(sentence).append("\r\n"));
        if (text.length() > waiting.remaining()) {
            return false;
        }
        waiting.put(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        return true;
    }

    boolean isEmpty() {
        return waiting.position() == 0;
    }

    void flush() throws IOException {
        if (!isEmpty()) {
            link.write(waiting.flip());
            waiting.compact();
        }
    }
}
