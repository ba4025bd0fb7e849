package org.packwarden.app;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.nio.ByteBuffer;
import java.util.stream.Collectors;
import java.util.Deque;
import org.packwarden.app.state.Desk;
import org.packwarden.app.input.InputException;
import java.util.List;
import org.packwarden.hal.NonVolatileStore;
import org.packwarden.protocols.serial.Reports;
import org.packwarden.protocols.serial.Sentence;
import org.packwarden.hal.SerialLink;
import org.packwarden.hal.SerialPort;
import org.packwarden.protocols.serial.SerialServer;
import org.packwarden.app.unit.Setup;
import org.packwarden.app.unit.Simulation;
import java.nio.charset.StandardCharsets;
import org.packwarden.app.state.StateFile;
import org.packwarden.app.state.StateKeeper;
import org.packwarden.control.Status;
import java.util.function.Supplier;
import org.packwarden.sim.VirtualClock;

/** A whole unit on the virtual clock and on one thread: a test gives the loop, the desk and the links their turns. */
public final class Rig {
    public final VirtualClock clock = new VirtualClock(1_600_000_000_000L);
    public final Simulation simulation;
    public final StateKeeper keeper;
    public final Client client;
    private final Desk desk;
    private final SerialServer server;
    private final Deque<SerialLink> arriving = new ArrayDeque<>();

    public Rig(NonVolatileStore store, String... settings) throws InputException {
        this(store, Checkout.setup("sim-16s-lfp", settings));
    }

    public Rig(NonVolatileStore store, Setup setup) throws InputException {
        StateFile file = new StateFile(store, setup);
        simulation = new Simulation(setup, clock, setup.overrides().applyTo(file.foundParameters()), file.foundLedger(), file.resetSource());
        keeper = new StateKeeper(file, simulation.unit, () -> {
            tick();
            return true;
        });
        desk = new Desk(keeper, setup, clock);
        Supplier<Status> view = simulation.unit.newReader();
        SerialPort port = new SerialPort() {
            @Override
            public String address() {
                return "test";
            }

            @Override
            public SerialLink accept() {
                return arriving.poll();
            }

            @Override
            public void close() {}
        };
        server = new SerialServer(List.of(port), () -> desk.newOperator(view), new SerialServer.Setup(setup.board().table(), new Reports(1, "1"), false));
        client = new Client();
    }

    public void tick() {
        clock.sleepUntil(clock.nowMicros() + 10_000);
        simulation.tick(clock.nowMicros());
    }

    /** Runs with a checkpoint every 50 ms, as a live unit does. */
    public Rig run(double seconds) {
        for (long tick = 1; tick <= Math.round(seconds * 100); tick++) {
            tick();
            if (tick % 5 == 0) {
                keeper.checkpoint();
                desk.service();
            }
        }
        return this;
    }

    public Status status() {
        return simulation.unit.status();
    }

    public boolean contactsAreClosed() {
        return simulation.board.bus.contactor.isClosed();
    }

    public String ask(String request) {
        return client.ask(request);
    }

    /** A local serial link. */
    public final class Client implements SerialLink {
        private final StringBuilder heard = new StringBuilder();
        private String saying = "";

        public Client() {
            arriving.add(this);
            server.service();
        }

        /** Sends a sentence without its CRC, and returns the answers without theirs, joined by spaces. */
        public String ask(String request) {
            String[] parts = request.split(",", -1);
            Sentence sentence = new Sentence(parts[0]);
            Arrays.stream(parts).skip(1).forEach(sentence::text);
            return type(sentence.toString()).stream()
                    .filter(line -> line.startsWith(parts[0]) || line.startsWith("PW1"))
                    .collect(Collectors.joining(" "));
        }

        public List<String> type(String line) {
            server.service();
            heard.setLength(0);
            saying = line + "\r";
            while (server.service()) {
                desk.service();
            }
            return heard.toString().lines().map(answer -> answer.substring(0, answer.length() - 3)).toList();
        }

        @Override
        public int read(ByteBuffer into) {
            int count = saying.length();
            into.put(saying.getBytes(StandardCharsets.US_ASCII));
            saying = "";
            return count;
        }

        @Override
        public void write(ByteBuffer from) {
            heard.append(StandardCharsets.US_ASCII.decode(from));
        }

        @Override
        public boolean isLocal() {
            return true;
        }

        @Override
        public void close() {}
    }
}
