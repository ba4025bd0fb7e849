package org.packwarden.protocols.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packwarden.hal.SerialLink;

/** One client: its lines answered in order. When it does not read, it loses whole answers, never parts of one. */
final class LineSession<T> {
    /** Bounds the time that a flood takes from the other clients. */
    private static final int LINES_PER_TURN = 64;

    private final SerialLink link;
    private final Conversation<T> conversation;
    private final String lineEnding;
    private final LinkHealth health;
    private final LineReader lines;
    private final ByteBuffer received = ByteBuffer.allocate(16 * 1024).flip();
    private final ByteBuffer outbox;
    private @Nullable Reply<T> awaited;
    private boolean inputEnded;

    LineSession(SerialLink link, Conversation<T> conversation, LineServer.Framing framing, LinkHealth health) {
        this.link = link;
        this.conversation = conversation;
        this.lineEnding = framing.lineEnding();
        this.health = health;
        lines = new LineReader(framing.maxLineBytes());
        outbox = ByteBuffer.allocate(framing.outboxBytes());
    }

    /** Takes one turn, and says whether more work is waiting. */
    boolean service() throws IOException {
        flush();
        if (!received.hasRemaining() && !inputEnded) {
            inputEnded = link.read(received.clear()) < 0;
            received.flip();
        }
        boolean busy = received.hasRemaining();
        boolean caughtUp = outbox.position() == 0;
        for (int count = 0; count < LINES_PER_TURN; count++) {
            if (awaited != null) {
                if (!awaited.isReady()) {
                    break;
                }
                send(awaited.answer());
                awaited = null;
            }
            send(conversation.volunteer(caughtUp));
            String line = lines.next(received);
            if (line == null) {
                break;
            }
            awaited = conversation.understand(line).orElse(null);
            health.rejected.addAndGet(awaited == null ? 1 : 0);
        }
        flush();
        return busy || awaited != null;
    }

    /** Whether the client has finished sending and has had all its answers. */
    boolean isOver() {
        return inputEnded && awaited == null && !received.hasRemaining() && outbox.position() == 0;
    }

    SerialLink link() {
        return link;
    }

    private void send(List<T> answer) {
        StringBuilder text = new StringBuilder();
        answer.forEach(line -> text.append(line).append(lineEnding));
        if (text.length() > outbox.remaining()) {
            health.droppedAnswers.incrementAndGet();
        } else {
            outbox.put(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    private void flush() throws IOException {
        if (outbox.position() > 0) {
            link.write(outbox.flip());
            outbox.compact();
        }
    }
}
