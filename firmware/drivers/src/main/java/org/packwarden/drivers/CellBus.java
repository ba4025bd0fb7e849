package org.packwarden.drivers;

import org.packwarden.control.measure.CellSamples;

/** A driver that reads the cells. */
public interface CellBus {
    /** What it has read. The same object is kept up to date for ever. */
    CellSamples samples();

    /** Does this tick's share of the polling. It never waits for a device and allocates nothing. */
    void poll(long nowMicros);
}
