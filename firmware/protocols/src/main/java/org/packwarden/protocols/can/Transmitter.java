package org.packwarden.protocols.can;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.link.LinkHealth;

/** Sends frames no faster than the bit rate allows. Broadcasts go ahead of answers, which may be long. */
final class Transmitter {
    private static final int MAX_WAITING_FRAMES = 2048;

    /** Unused time on the bus can be saved up for this long. */
    private static final long BURST_MICROS = 10_000;

    private final Deque<CanFrame> broadcasts = new ArrayDeque<>();
    private final Deque<CanFrame> answers = new ArrayDeque<>();
    private final LinkHealth health;
    private long busFreeAtMicros = Long.MIN_VALUE / 2;

    Transmitter(LinkHealth health) {
        this.health = health;
    }

    /** Skipped while the last one is still waiting. */
    void broadcast(List<CanFrame> frames) {
        if (broadcasts.isEmpty()) {
            broadcasts.addAll(frames);
        }
    }

    /** All or none. */
    void answer(List<CanFrame> frames) {
        if (answers.size() + frames.size() > MAX_WAITING_FRAMES) {
            health.droppedAnswers.incrementAndGet();
        } else {
            answers.addAll(frames);
        }
    }

    boolean hasAnswersWaiting() {
        return !answers.isEmpty();
    }

    void send(Status status, Consumer<CanFrame> bus) {
        busFreeAtMicros = Math.max(busFreeAtMicros, status.nowMicros - BURST_MICROS);
        while (busFreeAtMicros <= status.nowMicros && !(broadcasts.isEmpty() && answers.isEmpty())) {
            CanFrame frame = (broadcasts.isEmpty() ? answers : broadcasts).remove();
            // A tenth more for stuffing.
            int bits = (frame.extended ? 67 : 47) + 8 * frame.length;
            busFreeAtMicros += bits * 1100L / CanSettings.kilobitsPerSecond(status.parameters);
            bus.accept(frame);
        }
    }
}
