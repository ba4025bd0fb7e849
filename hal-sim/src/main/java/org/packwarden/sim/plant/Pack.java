package org.packwarden.sim.plant;

/** The true state of the cells, as the emulated sensors see it. Positive current charges. */
public interface Pack {
    int cells();

    /** Moves on by this much time, connected to the bus as its switches now stand. */
    void advance(long elapsedMicros, LoadBus bus, Surroundings surroundings);

    double cellVolts(int cell);

    double cellCelsius(int cell);

    double terminalVolts();

    /** The resistance at the terminals, to a quick change of current. */
    double sourceOhms();

    /** Puts a balancing resistor across a cell; 0 takes it off. */
    void setBleedSiemens(int cell, double siemens);

    /** The mean over the last advance. */
    double amps();

    /** The part of {@link #amps} that came from a charger. */
    double chargerAmps();

    /** The part of {@link #amps} that went to the control unit itself. */
    double ownAmps();
}
