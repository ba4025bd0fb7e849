package org.packwarden.control.limit;

import java.util.Arrays;

/** This tick's value of every signal, in held units, and how far each can be trusted. */
public final class Signals {
    /** Some readings are enough to trip a limit; only all of them can clear it. */
    public enum Coverage {
        NONE,
        PARTIAL,
        COMPLETE
    }

    final int[] values = new int[Signal.values().length];
    final Coverage[] coverages = new Coverage[values.length];

    public Signals() {
        Arrays.fill(coverages, Coverage.NONE);
    }

    public void set(Signal signal, int value, Coverage coverage) {
        values[signal.ordinal()] = value;
        coverages[signal.ordinal()] = coverage;
    }

    public void set(Signal condition, boolean holds) {
        set(condition, holds ? 1 : 0, Coverage.COMPLETE);
    }
}
