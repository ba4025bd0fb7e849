package org.packwarden.protocols.link;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.packwarden.hal.SerialLink;
import org.packwarden.hal.SerialPort;

/** Serves a protocol of text lines on any number of ports. It has no thread: its owner gives it turns. */
public final class LineServer<T> implements Closeable {
    private static final int MAX_TCP_CLIENTS = 64;

    private final List<SerialPort> ports;
    private final Framing framing;
    private final Function<SerialLink, Conversation<T>> conversations;
    private final LinkHealth health;
    private final List<LineSession<T>> sessions = new ArrayList<>();

    /** The limits of a protocol, and how its answers end. */
    public record Framing(int maxLineBytes, int outboxBytes, String lineEnding) {}

    public LineServer(
            List<SerialPort> ports,
            Framing framing,
            Function<SerialLink, Conversation<T>> conversations,
            LinkHealth health) {
        this.ports = List.copyOf(ports);
        this.framing = framing;
        this.conversations = conversations;
        this.health = health;
    }

    /** Gives every client a turn, and says whether more work is waiting. */
    public boolean service() {
        boolean busy = false;
        for (Iterator<LineSession<T>> each = sessions.iterator(); each.hasNext(); ) {
            LineSession<T> session = each.next();
            boolean over;
            try {
                busy |= session.service();
                over = session.isOver();
            } catch (IOException vanished) {
                over = true;
            }
            if (over) {
                session.link().close();
                each.remove();
            }
        }
        for (SerialPort port : ports) {
            busy |= admit(port);
        }
        return busy;
    }

    private boolean admit(SerialPort port) {
        SerialLink link;
        try {
            link = port.accept();
        } catch (IOException failure) {
            health.refusedClients.incrementAndGet();
            return false;
        }
        if (link == null) {
            return false;
        }
        if (link.isLocal()
                || sessions.stream()
                                .filter(session -> !session.link().isLocal())
                                .count()
                        < MAX_TCP_CLIENTS) {
            sessions.add(new LineSession<>(link, conversations.apply(link), framing, health));
        } else {
            health.refusedClients.incrementAndGet();
            link.close();
        }
        return true;
    }

    /** Ends every session. The ports stay with their owner. */
    @Override
    public void close() {
        sessions.forEach(session -> session.link().close());
        sessions.clear();
    }
}
