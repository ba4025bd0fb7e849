package org.packwarden.app.run;

import java.io.Closeable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.packwarden.app.board.BoardSpec;
import org.packwarden.app.board.Protocol;
import org.packwarden.app.state.Desk;
import org.packwarden.app.unit.Simulation;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.hal.SerialPort;
import org.packwarden.pi.SlcanBridge;
import org.packwarden.pi.UartPort;
import org.packwarden.protocols.Identity;
import org.packwarden.protocols.can.CanServer;
import org.packwarden.protocols.link.LineServer;
import org.packwarden.protocols.link.LinkHealth;
import org.packwarden.protocols.rs485.History;
import org.packwarden.protocols.rs485.Rs485Session;
import org.packwarden.protocols.serial.CanCopies;
import org.packwarden.protocols.serial.Reports;
import org.packwarden.protocols.serial.Sentence;
import org.packwarden.protocols.serial.SerialSession;
import org.packwarden.sim.port.SlcanHub;

/** Every protocol of a unit on its ports. One thread gives them their turns. */
public final class Links implements Closeable {
    private final LinkHealth health = new LinkHealth();
    private final Supplier<Status> status;
    private final LineServer<Sentence> serial;
    private final SlcanHub canClients;
    private final List<SlcanBridge> canAdapters = new ArrayList<>();
    private final CanServer can;
    private final @Nullable History history;
    private final LineServer<String> rs485;

    public Links(
            Simulation simulation, Desk desk, BoardSpec board, String version, Map<Protocol, List<SerialPort>> ports) {
        Supplier<Status> view = simulation.unit.newReader();
        status = view;
        Identity identity = new Identity(board.serialNumber(), version);
        CanCopies copies = new CanCopies();
        SerialSession.Setup shared =
                new SerialSession.Setup(board.table(), new Reports(identity), copies, board.masterClearOverTcp());
        serial = new LineServer<>(
                ports.getOrDefault(Protocol.SERIAL, List.of()),
                SerialSession.framing(view.get().cellMillivolts.size()),
                link -> new SerialSession(link, desk.newOperator(view), shared),
                health);
        // On a real port the unit uses an slcan adapter; on a virtual one it plays one.
        List<SerialPort> virtualCanPorts = new ArrayList<>();
        for (SerialPort port : ports.getOrDefault(Protocol.CAN, List.of())) {
            if (port instanceof UartPort) {
                canAdapters.add(new SlcanBridge(port, simulation.board.canNode(), health.rejected));
            } else {
                virtualCanPorts.add(port);
            }
        }
        canClients =
                new SlcanHub(virtualCanPorts, simulation.board.canNode(), simulation.board.clock(), health.rejected);
        can = new CanServer(
                simulation.board.canNode(), desk.newOperator(view), board.table(), identity, copies, health);
        List<SerialPort> rs485Ports = ports.getOrDefault(Protocol.RS485, List.of());
        History records = new History();
        history = rs485Ports.isEmpty() ? null : records;
        rs485 = new LineServer<>(
                rs485Ports,
                Rs485Session.FRAMING,
                link -> new Rs485Session(desk.newOperator(view), identity, records),
                health);
    }

    /** Takes one turn, and says whether more work is waiting. */
    public boolean service() {
        if (history != null) {
            history.observe(status.get());
        }
        boolean busy = canClients.receive();
        busy |= serial.service();
        busy |= can.service();
        busy |= rs485.service();
        canClients.transmit();
        for (SlcanBridge adapter : canAdapters) {
            busy |= adapter.service(CanSettings.kilobitsPerSecond(status.get().parameters));
        }
        return busy;
    }

    public LinkHealth health() {
        return health;
    }

    @Override
    public void close() {
        serial.close();
        canClients.close();
        rs485.close();
    }
}
