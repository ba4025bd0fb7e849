package org.packwarden.control.ledger;

/** Integrates a rate over time in integers, and carries what is left of a unit, so that nothing is lost. */
public final class Integral {
    private static final long MICROS_PER_SECOND = 1_000_000;

    private long carry;

    /** The whole units that a rate per second adds in this time. */
    public long add(long ratePerSecond, long elapsedMicros) {
        // Whole seconds go apart so that a long gap cannot overflow.
        long fraction = ratePerSecond * (elapsedMicros % MICROS_PER_SECOND) + carry;
        carry = Math.floorMod(fraction, MICROS_PER_SECOND);
        return ratePerSecond * (elapsedMicros / MICROS_PER_SECOND) + Math.floorDiv(fraction, MICROS_PER_SECOND);
    }
}
