package org.packwarden.sim.plant;

/** What the pack's temperature depends on apart from its current. */
public final class Surroundings {
    public double ambientCelsius = 25;

    /** For the whole pack. */
    public double heaterWatts;

    public boolean fanRuns;
}
