package org.packwarden.protocols.rs485;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.packwarden.control.Status;
import org.packwarden.protocols.link.Metronome;

/** The records of command 4B: one for each change of state or alarms, and else now and then. They are not stored. */
public final class History {
    static final int WORKING_MINUTES = 30;
    static final int STANDBY_MINUTES = 240;
    private static final int RECORDS = 500;
    private static final int CELLS = 16;
    private static final int STANDBY = 0x10;

    private final Deque<byte[]> records = new ArrayDeque<>();
    private final Metronome looks = Metronome.dueAtOnce();
    private long dropped;
    private byte[] lastState = new byte[0];
    private long lastMicros;

    /** Looks at the unit, once a second at most. */
    public void observe(Status status) {
        if (!status.cellDataReady && records.isEmpty()) {
            return;
        }
        if (!looks.isDue(1_000_000, status.nowMicros)) {
            return;
        }
        byte[] state = new Info()
                .oneByte(Alarms.systemState(status), 0x0F)
                .oneByte(Alarms.events(status))
                .zeros(3)
                .oneByte(Alarms.storageFault(status))
                .zeros(5)
                .bytes();
        long intervalMicros = TimeUnit.MINUTES.toMicros(state[0] == STANDBY ? STANDBY_MINUTES : WORKING_MINUTES);
        if (Arrays.equals(state, lastState) && status.nowMicros - lastMicros < intervalMicros) {
            return;
        }
        lastState = state;
        lastMicros = status.nowMicros;
        records.add(new Info()
                .date(status.timestamp)
                .append(state)
                .oneByte(0x23)
                .word(Telemetry.cellMillivolts(status, CELLS))
                .word(Telemetry.decikelvins(status))
                .word(Telemetry.figures(status))
                .zeros(8)
                .bytes());
        if (records.size() > RECORDS) {
            records.remove();
            dropped++;
        }
    }

    /** The running number of the oldest record. */
    long first() {
        return dropped;
    }

    Optional<byte[]> record(long number) {
        boolean last = number == dropped + records.size() - 1;
        return records.stream()
                .skip(number - dropped)
                .findFirst()
                .map(record ->
                        new Info().oneByte(1, last ? 1 : 0).append(record).bytes());
    }

    void clear() {
        dropped += records.size();
        records.clear();
    }
}
