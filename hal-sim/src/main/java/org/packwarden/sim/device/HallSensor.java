package org.packwarden.sim.device;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.packwarden.hal.AnalogInput;

/** A Hall current sensor with two outputs. Each rests at 2.5 V and moves 2 V over its range. */
public final class HallSensor {
    private static final double REST_MICROVOLTS = 2.5e6;
    private static final double SWING_MICROVOLTS = 2e6;
    private static final double HEADROOM_MICROVOLTS = 2.25e6;

    /** What is wrong with the sensor. */
    public enum Fault {
        OK,
        /** Unplugged: both outputs are pulled to 0 V. */
        DEAD,
        FROZEN
    }

    /** A sensor's ranges and flaws. The noise is a standard deviation. */
    public record Build(double lowRangeAmps, double highRangeAmps, double noiseAmps, double offsetAmps) {}

    private final Build build;
    private final DoubleSupplier trueAmps;
    private final SplittableRandom random;
    private Fault fault = Fault.OK;
    private double sensedAmps;

    public HallSensor(Build build, DoubleSupplier trueAmps, long seed) {
        this.build = build;
        this.trueAmps = trueAmps;
        this.random = new SplittableRandom(seed);
    }

    public void setFault(Fault newFault) {
        fault = newFault;
    }

    /** Takes the next sample of the true current. */
    public void sense() {
        if (fault != Fault.FROZEN) {
            // Three even draws are bell-shaped enough, with a deviation of 1.
            double noise = 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble()) - 3;
            sensedAmps = trueAmps.getAsDouble() + build.offsetAmps() + build.noiseAmps() * noise;
        }
    }

    public AnalogInput lowOutput() {
        return () -> microvolts(build.lowRangeAmps());
    }

    public AnalogInput highOutput() {
        return () -> microvolts(build.highRangeAmps());
    }

    private int microvolts(double rangeAmps) {
        double swing = sensedAmps / rangeAmps * SWING_MICROVOLTS;
        double clipped = Math.max(-HEADROOM_MICROVOLTS, Math.min(HEADROOM_MICROVOLTS, swing));
        return fault == Fault.DEAD ? 0 : (int) Math.round(REST_MICROVOLTS + clipped);
    }
}
