package org.packwarden.drivers;

import org.packwarden.control.measure.CellSamples;

/** A driver that reads the cells. */
public interface CellBus {
    /** What it has read. The same object is kept up to date for ever. */
    CellSamples samples();

    /** Does this tick's share of the polling. It never waits for a device and allocates nothing. */
    void poll(long nowMicros);

    /** Tells each cell's share of the balancing current, out of 255. The array is read on later polls. */
    void balance(int[] duties);
}
