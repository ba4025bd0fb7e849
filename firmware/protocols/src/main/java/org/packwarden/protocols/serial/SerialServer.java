package org.packwarden.protocols.serial;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.packwarden.control.ParameterTable;
import org.packwarden.hal.SerialLink;
import org.packwarden.hal.SerialPort;
import org.packwarden.protocols.Operator;

/** Speaks the EMUS serial protocol on any number of ports. It has no thread: its owner gives it turns. */
public final class SerialServer implements Closeable {
    public static final int MAX_TCP_CLIENTS = 64;

    private final List<SerialPort> ports;
    private final Supplier<Operator> operators;
    private final Setup setup;
    private final SerialHealth health = new SerialHealth();
    private final List<SerialSession> sessions = new ArrayList<>();

    /** What all sessions of one unit share. */
    public record Setup(ParameterTable table, Reports reports, boolean masterClearOverTcp) {}

    /** Serves the ports, with a new operator for each link. */
    public SerialServer(List<SerialPort> ports, Supplier<Operator> operators, Setup setup) {
        this.ports = List.copyOf(ports);
        this.operators = operators;
        this.setup = setup;
    }

    /** Gives every client a turn, and says whether more work is waiting. */
    public boolean service() {
        boolean busy = false;
        for (Iterator<SerialSession> each = sessions.iterator(); each.hasNext(); ) {
            SerialSession session = each.next();
            boolean over;
            try {
                busy |= session.service();
                over = session.isOver();
            } catch (IOException vanished) {
                over = true;
            }
            if (over) {
                session.close();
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
        if (link.isLocal() || sessions.stream().filter(SerialSession::isRemote).count() < MAX_TCP_CLIENTS) {
            sessions.add(new SerialSession(link, operators.get(), setup, health));
        } else {
            health.refusedClients.incrementAndGet();
            link.close();
        }
        return true;
    }

    public SerialHealth health() {
        return health;
    }

    /** Ends every session. The ports stay with their owner. */
    @Override
    public void close() {
        sessions.forEach(SerialSession::close);
        sessions.clear();
    }
}
