package org.packwarden.control.access;

/** Counts wrong passwords from all links together. Ten in a row stop logins for ten minutes. */
public final class Lockout {
    private static final int ATTEMPTS = 10;
    private static final long DURATION_MICROS = 600_000_000;

    private int failures;
    private long lastFailureMicros;

    /** Takes up a stored count. A lock-out starts over, as nothing says for how long the unit was off. */
    public Lockout(int storedFailures, long nowMicros) {
        failures = storedFailures;
        lastFailureMicros = nowMicros;
    }

    public boolean isLocked(long nowMicros) {
        return failures(nowMicros) >= ATTEMPTS;
    }

    /** The count to store. */
    public int failures(long nowMicros) {
        if (failures >= ATTEMPTS && nowMicros - lastFailureMicros >= DURATION_MICROS) {
            failures = 0;
        }
        return failures;
    }

    public void fail(long nowMicros) {
        failures = failures(nowMicros) + 1;
        lastFailureMicros = nowMicros;
    }

    /** Only the highest level ends the row, or the lower password would buy endless guesses at the higher. */
    public void succeed(AccessLevel level) {
        if (level == AccessLevel.CONFIGURE) {
            failures = 0;
        }
    }
}
