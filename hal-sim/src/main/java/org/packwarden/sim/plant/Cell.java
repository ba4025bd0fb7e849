package org.packwarden.sim.plant;

/** One simulated cell, with its own charge, capacity, resistance and heat. */
public final class Cell {
    private static final double JOULES_PER_KELVIN_AND_AMP_HOUR = 18;
    private static final double COOLING_SECONDS = 1800;
    private static final double FAN_COOLING_FACTOR = 4;

    /** Resistance about doubles from 25 to 0 degrees. */
    private static final double ARRHENIUS_KELVIN = 2300;

    /** How steeply the voltage runs away past empty or full: 0.4 V for each percent. */
    private static final double OVERRUN_VOLTS = 40;

    double bleedSiemens;

    private final CellCircuit circuit;
    private final double[] curveSoc;
    private final double[] curveVolts;
    private int segment;
    private double capacityShare = 1;
    private double resistanceShare = 1;
    private double soc;
    private double celsius;
    private double stringAmps;
    private double fastVolts;
    private double slowVolts;
    private double innerVolts;
    private double resistanceFactor;
    private double factorCelsius;

    Cell(CellCircuit circuit, double soc, double celsius) {
        this.circuit = circuit;
        curveSoc = circuit.soc().stream().mapToDouble(Double::doubleValue).toArray();
        curveVolts =
                circuit.restVolts().stream().mapToDouble(Double::doubleValue).toArray();
        setSoc(soc);
        setCelsius(celsius);
    }

    /** Outside 0 to 1 the cell is over-discharged or overcharged. */
    public void setSoc(double newSoc) {
        soc = newSoc;
        innerVolts = restVolts() + fastVolts + slowVolts;
    }

    public void setCelsius(double newCelsius) {
        celsius = newCelsius;
        updateResistance();
    }

    public void setCapacityShare(double share) {
        capacityShare = share;
    }

    public void setResistanceShare(double share) {
        resistanceShare = share;
        updateResistance();
    }

    public double soc() {
        return soc;
    }

    double celsius() {
        return celsius;
    }

    /** The voltage behind the series resistor. */
    double innerVolts() {
        return innerVolts;
    }

    double seriesOhms() {
        return circuit.seriesOhms() * resistanceFactor;
    }

    double volts() {
        return innerVolts + (stringAmps - innerVolts * bleedSiemens) * seriesOhms();
    }

    void advance(double newAmps, double seconds, double heaterWatts, Surroundings surroundings) {
        stringAmps = newAmps;
        double amps = stringAmps - innerVolts * bleedSiemens;
        // Implicit Euler steps are stable at any step length and need no exponential.
        double drive = amps * resistanceFactor;
        fastVolts += (drive * circuit.fastOhms() - fastVolts) * seconds / (circuit.fastSeconds() + seconds);
        slowVolts += (drive * circuit.slowOhms() - slowVolts) * seconds / (circuit.slowSeconds() + seconds);
        setSoc(soc + amps * seconds / (3600 * circuit.capacityAmpHours() * capacityShare));

        double watts = Math.abs(amps * (amps * seriesOhms() + fastVolts + slowVolts)) + heaterWatts;
        double cooling = (surroundings.fanRuns ? FAN_COOLING_FACTOR : 1) / COOLING_SECONDS;
        celsius += seconds
                * (watts / (JOULES_PER_KELVIN_AND_AMP_HOUR * circuit.capacityAmpHours())
                        - (celsius - surroundings.ambientCelsius) * cooling);
        if (Math.abs(celsius - factorCelsius) > 0.1) {
            updateResistance();
        }
    }

    private void updateResistance() {
        factorCelsius = celsius;
        resistanceFactor = resistanceShare * StrictMath.exp(ARRHENIUS_KELVIN * (1 / (celsius + 273.15) - 1 / 298.15));
    }

    private double restVolts() {
        int last = curveSoc.length - 1;
        if (soc <= 0) {
            return Math.max(0, curveVolts[0] + soc * OVERRUN_VOLTS);
        }
        if (soc >= 1) {
            return curveVolts[last] + (soc - 1) * OVERRUN_VOLTS;
        }
        while (soc < curveSoc[segment]) {
            segment--;
        }
        while (soc > curveSoc[segment + 1]) {
            segment++;
        }
        double share = (soc - curveSoc[segment]) / (curveSoc[segment + 1] - curveSoc[segment]);
        return curveVolts[segment] + share * (curveVolts[segment + 1] - curveVolts[segment]);
    }
}
