package org.packwarden.protocols.serial;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.Settings;
import org.packwarden.hal.SerialLink;
import org.packwarden.protocols.Operator;

/** One client: its requests answered in order, and its broadcasts. */
final class SerialSession {
    /** Bounds the time that a flood takes from the other clients. */
    private static final int LINES_PER_TURN = 64;

    private static final String MASTER_CLEAR = "xxxxx";
    private static final long MASTER_CLEAR_WINDOW_MICROS = 10_000_000;

    private final SerialLink link;
    private final Operator operator;
    private final SerialServer.Setup setup;
    private final SerialHealth health;
    private final Interpreter interpreter;
    private final Outbox outbox;
    private final LineReader lines = new LineReader();
    private final ByteBuffer received = ByteBuffer.allocate(16 * 1024).flip();
    private Interpreter.@Nullable Reply awaited;
    private int starts;
    private long broadcastAtMicros;
    private boolean heardSinceStart;
    private boolean speaksHttp;
    private boolean inputEnded;

    SerialSession(SerialLink link, Operator operator, SerialServer.Setup setup, SerialHealth health) {
        this.link = link;
        this.operator = operator;
        this.setup = setup;
        this.health = health;
        Status status = operator.status();
        interpreter = new Interpreter(operator, setup.table(), setup.reports());
        outbox = new Outbox(link, status.cellMillivolts.size());
        starts = status.starts;
        broadcastAtMicros = status.nowMicros;
    }

    /** Takes one turn, and says whether more work is waiting. */
    boolean service() throws IOException {
        if (!received.hasRemaining() && !inputEnded) {
            inputEnded = link.read(received.clear()) < 0;
            received.flip();
        }
        boolean busy = received.hasRemaining();
        for (int count = 0; count < LINES_PER_TURN && answerAwaited(); count++) {
            String line = lines.next(received);
            if (line == null) {
                break;
            }
            awaited = understand(line);
        }
        outbox.flush();
        broadcast(operator.status());
        outbox.flush();
        return busy || awaited != null;
    }

    /** Whether the client has finished sending and has had all its answers. */
    boolean isOver() {
        return inputEnded && awaited == null && !received.hasRemaining() && outbox.isEmpty();
    }

    boolean isRemote() {
        return !link.isLocal();
    }

    void close() {
        link.close();
    }

    /** Sends the answer that is due, and says whether the next request may be looked at. */
    private boolean answerAwaited() {
        if (awaited != null) {
            if (!awaited.outcome().isDone()) {
                return false;
            }
            send(awaited.sentences());
            awaited = null;
        }
        int startsNow = operator.status().starts;
        if (startsNow != starts) {
            starts = startsNow;
            heardSinceStart = false;
            send(List.of(setup.reports().version()));
        }
        return true;
    }

    private Interpreter.@Nullable Reply understand(String line) {
        boolean first = !heardSinceStart;
        heardSinceStart = true;
        if (first && line.equals(MASTER_CLEAR) && mayMasterClear(operator.status())) {
            return interpreter.masterClear();
        }
        // A web page can make a browser post sentences to a loopback port. The Host header gives it away.
        speaksHttp |= !link.isLocal() && line.regionMatches(true, 0, "Host:", 0, 5);
        Optional<Interpreter.Reply> reply = Sentence.parse(line)
                .filter(sentence -> !speaksHttp || sentence.fields().contains("?"))
                .flatMap(interpreter::interpret);
        if (reply.isEmpty()) {
            health.rejectedLines.incrementAndGet();
        }
        return reply.orElse(null);
    }

    private boolean mayMasterClear(Status status) {
        return (link.isLocal() || setup.masterClearOverTcp())
                && !speaksHttp
                && status.nowMicros - status.startedAtMicros <= MASTER_CLEAR_WINDOW_MICROS;
    }

    private void broadcast(Status status) {
        long periodMicros = status.parameters.micros(status.isAwake() ? Settings.ACTIVE_PERIOD : Settings.SLEEP_PERIOD);
        long sinceMicros = status.nowMicros - broadcastAtMicros;
        if (sinceMicros < periodMicros) {
            return;
        }
        broadcastAtMicros = status.nowMicros - sinceMicros % periodMicros;
        // A client that is behind would only get them when they are old.
        if (status.parameters.isOn(Settings.SERIAL_BROADCAST) && outbox.isEmpty()) {
            send(setup.reports().broadcast(status));
        }
    }

    private void send(List<Sentence> sentences) {
        if (!outbox.offer(sentences)) {
            health.droppedAnswers.incrementAndGet();
        }
    }
}
