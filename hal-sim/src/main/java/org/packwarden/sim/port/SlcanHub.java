package org.packwarden.sim.port;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.hal.Clock;
import org.packwarden.hal.SerialLink;
import org.packwarden.hal.SerialPort;

/** Puts every client of some ports on one CAN bus, each through an slcan adapter of its own. */
public final class SlcanHub implements Closeable {
    private static final int MAX_CLIENTS = 64;
    private static final int FRAMES_PER_TURN = 1024;

    private final List<SerialPort> ports;
    private final CanBus bus;
    private final Clock clock;
    private final AtomicLong rejectedLines;
    private final List<SlcanAdapter> adapters = new ArrayList<>();
    private final CanFrame heard = new CanFrame();

    public SlcanHub(List<SerialPort> ports, CanBus bus, Clock clock, AtomicLong rejectedLines) {
        this.ports = List.copyOf(ports);
        this.bus = bus;
        this.clock = clock;
        this.rejectedLines = rejectedLines;
    }

    /** Takes in new clients and their frames, and says whether there were any. */
    public boolean receive() {
        boolean busy = false;
        for (SerialPort port : ports) {
            busy |= admit(port);
        }
        for (SlcanAdapter adapter : List.copyOf(adapters)) {
            try {
                busy |= adapter.read(
                        frame -> {
                            bus.send(frame);
                            adapters.stream()
                                    .filter(other -> other != adapter)
                                    .forEach(other -> other.hear(frame, clock.nowMicros()));
                        },
                        rejectedLines);
            } catch (IOException vanished) {
                drop(adapter);
            }
        }
        return busy;
    }

    /** Hands the bus's frames to the clients. */
    public void transmit() {
        for (int count = 0; count < FRAMES_PER_TURN && bus.receive(heard); count++) {
            adapters.forEach(adapter -> adapter.hear(heard, clock.nowMicros()));
        }
        for (SlcanAdapter adapter : List.copyOf(adapters)) {
            try {
                if (!adapter.flush()) {
                    drop(adapter);
                }
            } catch (IOException vanished) {
                drop(adapter);
            }
        }
    }

    private boolean admit(SerialPort port) {
        try {
            SerialLink link = port.accept();
            if (link != null && (link.isLocal() || adapters.size() < MAX_CLIENTS)) {
                adapters.add(new SlcanAdapter(link));
            } else if (link != null) {
                link.close();
            }
            return link != null;
        } catch (IOException goneAlready) {
            return false;
        }
    }

    private void drop(SlcanAdapter adapter) {
        adapter.close();
        adapters.remove(adapter);
    }

    @Override
    public void close() {
        List.copyOf(adapters).forEach(this::drop);
    }
}
