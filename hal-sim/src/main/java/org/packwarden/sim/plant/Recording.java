package org.packwarden.sim.plant;

/** A cursor over the rows of a recording. It starts on the first. A row stands for the interval that ends at it. */
public interface Recording {
    /** Moves to the next row; false at the end, where the last row stays. */
    boolean next();

    /** Time since the first row. */
    long endMicros();

    double amps();

    double volts();

    double celsius();
}
