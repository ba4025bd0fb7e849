package org.packwarden.control.measure;

import java.util.Arrays;

/** One quantity for each cell, as a driver last read it. A driver that hears nothing leaves them to grow old. */
public final class Samples {
    final int[] values;
    final long[] takenAtMicros;
    final Validity[] states;
    final long maxAgeMicros;
    long revision;

    /** Makes samples that go stale after the given time, which follows from the bus's cycle. */
    public Samples(int cells, long maxAgeMicros) {
        this.values = new int[cells];
        this.takenAtMicros = new long[cells];
        this.states = new Validity[cells];
        this.maxAgeMicros = maxAgeMicros;
        Arrays.fill(states, Validity.NOT_MEASURED);
    }

    public int size() {
        return values.length;
    }

    public void set(int cell, int value, long atMicros) {
        values[cell] = value;
        mark(cell, Validity.VALID, atMicros);
    }

    /** Records that there is no value, and why. */
    public void mark(int cell, Validity state, long atMicros) {
        states[cell] = state;
        takenAtMicros[cell] = atMicros;
        revision++;
    }
}
