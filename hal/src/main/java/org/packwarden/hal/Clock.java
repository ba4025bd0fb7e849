package org.packwarden.hal;

/** A unit's sense of time. Real and virtual clocks run the same loop. */
public interface Clock {
    /** Time since this clock was made. It never goes back. */
    long nowMicros();

    /** Calendar time since 1970, for timestamps only: it may jump either way. */
    long wallMillis();

    /** Returns once {@link #nowMicros} has reached the deadline. */
    void sleepUntil(long deadlineMicros);
}
