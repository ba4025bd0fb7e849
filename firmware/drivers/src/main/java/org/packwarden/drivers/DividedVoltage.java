package org.packwarden.drivers;

import org.packwarden.control.measure.Validity;
import org.packwarden.control.measure.VoltageSample;
import org.packwarden.hal.AnalogInput;

/** A voltage that reaches an analog input through a divider. */
public final class DividedVoltage {
    private final AnalogInput input;
    private final double divider;

    public DividedVoltage(AnalogInput input, double divider) {
        this.input = input;
        this.divider = divider;
    }

    public void read(VoltageSample into) {
        int microvolts = input.readMicrovolts();
        into.state = microvolts == AnalogInput.NO_READING ? Validity.NOT_MEASURED : Validity.VALID;
        into.millivolts = into.isValid() ? (int) Math.round(microvolts * divider / 1000) : 0;
    }
}
