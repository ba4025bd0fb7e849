package org.packwarden.control.measure;

import java.util.Arrays;

/** Decides which of a driver's samples the step may believe. */
public final class SampleJudge {
    private final int lowestPlausible;
    private final int highestPlausible;
    private final long startedAtMicros;
    private final boolean[] expected;
    private int[] offsets = new int[0];
    private boolean matchesPack = true;
    private boolean mayForgetSensors;
    private long judgedRevision = -1;
    private long nextExpiryMicros;

    /**
     * Makes a judge that ignores samples from before the start.
     *
     * @param pluggable whether an input that has never had a sensor is simply empty
     */
    public SampleJudge(int cells, int lowestPlausible, int highestPlausible, long startedAtMicros, boolean pluggable) {
        this.lowestPlausible = lowestPlausible;
        this.highestPlausible = highestPlausible;
        this.startedAtMicros = startedAtMicros;
        this.expected = new boolean[cells];
        Arrays.fill(expected, !pluggable);
    }

    /** Sets what is added to each cell's value, and whether the bus has as many cells as the pack should. */
    public void configure(int[] offsets, boolean matchesPack) {
        this.offsets = offsets;
        this.matchesPack = matchesPack;
        judgedRevision = -1;
    }

    /** While this holds, a sensor that is unplugged counts as removed on purpose. */
    public void mayForgetSensors(boolean may) {
        mayForgetSensors = may;
    }

    /** Brings the values up to date, and says whether they can have changed. */
    public boolean judge(Samples samples, long nowMicros, CellValues into) {
        if (samples.revision == judgedRevision && nowMicros <= nextExpiryMicros) {
            return false;
        }
        judgedRevision = samples.revision;
        nextExpiryMicros = Long.MAX_VALUE;
        for (int cell = 0; cell < samples.size(); cell++) {
            into.values[cell] = samples.values[cell] + (cell < offsets.length ? offsets[cell] : 0);
            into.states[cell] = stateOf(samples, cell, nowMicros);
        }
        into.summarise();
        return true;
    }

    private Validity stateOf(Samples samples, int cell, long nowMicros) {
        Validity state = samples.states[cell];
        if (state == Validity.ABSENT) {
            return state;
        }
        if (state == Validity.NOT_MEASURED || samples.takenAtMicros[cell] < startedAtMicros || !matchesPack) {
            return Validity.NOT_MEASURED;
        }
        long expiryMicros = samples.takenAtMicros[cell] + samples.maxAgeMicros;
        if (nowMicros > expiryMicros) {
            return Validity.STALE;
        }
        nextExpiryMicros = Math.min(nextExpiryMicros, expiryMicros);
        if (state == Validity.DISCONNECTED) {
            expected[cell] &= !mayForgetSensors;
            return expected[cell] ? state : Validity.ABSENT;
        }
        expected[cell] = true;
        int value = samples.values[cell];
        return value < lowestPlausible || value > highestPlausible ? Validity.IMPLAUSIBLE : state;
    }
}
