package org.packwarden.sim.plant;

import java.util.List;

/**
 * A cell as an equivalent circuit at 25 degrees: a voltage that depends on SOC, a resistor and two RC pairs.
 *
 * @param soc rising from 0 to 1, with {@code restVolts} at each
 */
public record CellCircuit(
        double capacityAmpHours,
        List<Double> soc,
        List<Double> restVolts,
        double seriesOhms,
        double fastOhms,
        double fastSeconds,
        double slowOhms,
        double slowSeconds) {

    /** As many of these cells in parallel as give the capacity. */
    public CellCircuit scaledTo(double ampHours) {
        double count = ampHours / capacityAmpHours;
        return new CellCircuit(
                ampHours,
                soc,
                restVolts,
                seriesOhms / count,
                fastOhms / count,
                fastSeconds,
                slowOhms / count,
                slowSeconds);
    }
}
