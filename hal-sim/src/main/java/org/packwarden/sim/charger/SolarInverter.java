package org.packwarden.sim.charger;

import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.sim.plant.Pack;

/** A solar inverter on the load side that follows the battery's limits, five seconds late. The day starts at dawn. */
public final class SolarInverter {
    private static final int LAG_SECONDS = 5;
    private static final long TIMEOUT_MICROS = 10_000_000;
    private static final double DAY_SECONDS = 86_400;

    private final CanBus can;
    private final double solarPeakAmps;
    private final double houseAmps;
    private final CanFrame frame = new CanFrame();

    /** Volts, charge amps and discharge amps: as last heard, and as they were in each of the last seconds. */
    private final double[] heard = new double[3];

    private final double[][] history = new double[LAG_SECONDS + 1][3];
    private long heardAtMicros = -TIMEOUT_MICROS;
    private long second = -1;
    private double surplusAmps;
    private double amps;

    public SolarInverter(CanBus can, double solarPeakAmps, double houseAmps) {
        this.can = can;
        this.solarPeakAmps = solarPeakAmps;
        this.houseAmps = houseAmps;
    }

    /** Moves on to this time, and returns the current into the battery. */
    public double advance(long nowMicros, Pack pack) {
        while (can.receive(frame)) {
            boolean growatt = frame.is(0x311, false, 8);
            if (growatt || frame.is(0x351, false, 6)) {
                for (int word = 0; word < heard.length; word++) {
                    heard[word] = (growatt ? frame.get(2 * word, 2) : frame.getLittle(2 * word, 2)) / 10.0;
                }
                heardAtMicros = nowMicros;
            }
        }
        if (nowMicros / 1_000_000 != second) {
            second = nowMicros / 1_000_000;
            System.arraycopy(heard, 0, history[(int) (second % history.length)], 0, heard.length);
            // A parabola, as StrictMath.sin allocates on newer JDKs.
            double sinceDawn = second % DAY_SECONDS / (DAY_SECONDS / 2);
            surplusAmps = solarPeakAmps * Math.max(0, 4 * sinceDawn * (1 - sinceDawn)) - houseAmps;
        }
        double[] limits = history[(int) ((second + 1) % history.length)];
        double atVoltageLimit = amps + 0.1 * (limits[0] - pack.terminalVolts()) / pack.sourceOhms();
        amps = nowMicros - heardAtMicros >= TIMEOUT_MICROS
                ? 0
                : Math.max(-limits[2], Math.min(Math.min(surplusAmps, limits[1]), atVoltageLimit));
        return amps;
    }
}
