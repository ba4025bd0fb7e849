package org.packwarden.drivers;

import org.packwarden.control.measure.CurrentSample;
import org.packwarden.control.measure.Validity;
import org.packwarden.hal.AnalogInput;

/** A Hall current sensor with a sensitive and a wide output. Each rests at 2.5 V and moves 2 V over its range. */
public final class DualRangeHallSensor {
    private static final int REST_MICROVOLTS = 2_500_000;
    private static final int RANGE_MICROVOLTS = 2_000_000;

    /** The output stage goes no further than this from rest. */
    private static final int CLIPPED_MICROVOLTS = 2_200_000;

    /** Only a broken or shorted wire gets this close to a rail. */
    private static final int FAULT_MICROVOLTS = 2_400_000;

    private final AnalogInput low;
    private final AnalogInput high;
    private final long lowRangeMicroamps;
    private final long highRangeMicroamps;

    public DualRangeHallSensor(AnalogInput low, long lowRangeMicroamps, AnalogInput high, long highRangeMicroamps) {
        this.low = low;
        this.high = high;
        this.lowRangeMicroamps = lowRangeMicroamps;
        this.highRangeMicroamps = highRangeMicroamps;
    }

    public void read(CurrentSample into, long nowMicros) {
        long lowSwing = (long) low.readMicrovolts() - REST_MICROVOLTS;
        long highSwing = (long) high.readMicrovolts() - REST_MICROVOLTS;
        into.takenAtMicros = nowMicros;
        if (Math.abs(lowSwing) > FAULT_MICROVOLTS || Math.abs(highSwing) > FAULT_MICROVOLTS) {
            into.state = Validity.DISCONNECTED;
            return;
        }
        into.state = Validity.VALID;
        into.lowRangeMicroamps = lowSwing * lowRangeMicroamps / RANGE_MICROVOLTS;
        into.highRangeMicroamps = highSwing * highRangeMicroamps / RANGE_MICROVOLTS;
        into.beyondLowRange = Math.abs(lowSwing) > RANGE_MICROVOLTS;
        into.clipped = Math.abs(highSwing) >= CLIPPED_MICROVOLTS;
    }
}
