package org.packwarden.protocols.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.packwarden.control.ParameterTable;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.Settings;
import org.packwarden.hal.SerialLink;
import org.packwarden.protocols.Operator;
import org.packwarden.protocols.Wire;
import org.packwarden.protocols.link.Conversation;
import org.packwarden.protocols.link.LineServer;
import org.packwarden.protocols.link.Metronome;
import org.packwarden.protocols.link.Reply;

/** One client of the EMUS serial protocol: its requests, its broadcasts, and what it hears of a restart. */
public final class SerialSession implements Conversation<Sentence> {
    private static final String MASTER_CLEAR = "xxxxx";
    private static final long MASTER_CLEAR_WINDOW_MICROS = 10_000_000;

    private final Operator operator;
    private final Setup setup;
    private final boolean mayMasterClear;
    private final Interpreter interpreter;
    private final Metronome broadcasts;
    private int starts;
    private long copiesPosition;
    private boolean heardSinceStart;

    /** What all sessions of one unit share. */
    public record Setup(ParameterTable table, Reports reports, CanCopies copies, boolean masterClearOverTcp) {}

    public SerialSession(SerialLink link, Operator operator, Setup setup) {
        this.operator = operator;
        this.setup = setup;
        mayMasterClear = link.isLocal() || setup.masterClearOverTcp();
        interpreter = new Interpreter(operator, setup);
        starts = operator.status().starts;
        broadcasts = new Metronome(operator.status().nowMicros);
        copiesPosition = setup.copies().position();
    }

    /** The outbox has room for eight sets of details at least. */
    public static LineServer.Framing framing(int cells) {
        return new LineServer.Framing(256, 128 * 1024 + 40 * cells, "\r\n");
    }

    @Override
    public Optional<Reply<Sentence>> understand(String line) {
        boolean first = !heardSinceStart;
        heardSinceStart = true;
        Status status = operator.status();
        if (first
                && mayMasterClear
                && line.equals(MASTER_CLEAR)
                && status.nowMicros - status.startedAtMicros <= MASTER_CLEAR_WINDOW_MICROS) {
            return Optional.of(interpreter.masterClear());
        }
        return Sentence.parse(line).flatMap(interpreter::interpret);
    }

    @Override
    public List<Sentence> volunteer(boolean caughtUp) {
        Status status = operator.status();
        List<Sentence> sentences = new ArrayList<>();
        if (status.starts != starts) {
            starts = status.starts;
            heardSinceStart = false;
            sentences.add(setup.reports().version());
        }
        // A client that is behind would only get these when they are old.
        if (broadcasts.isDue(Wire.broadcastPeriodMicros(status), status.nowMicros)
                && status.parameters.isOn(Settings.SERIAL_BROADCAST)
                && caughtUp) {
            sentences.addAll(setup.reports().broadcast(status));
        }
        if (caughtUp && copiesPosition != setup.copies().position()) {
            sentences.addAll(setup.copies().since(copiesPosition));
        }
        copiesPosition = setup.copies().position();
        return sentences;
    }
}
