package org.packwarden.hal;

/** One channel of an analog-to-digital converter. */
@FunctionalInterface
public interface AnalogInput {
    /** Stands for a conversion that failed. */
    int NO_READING = Integer.MIN_VALUE;

    /** The mean since the tick before, so that pulses between ticks count, or {@link #NO_READING}. */
    int readMicrovolts();
}
