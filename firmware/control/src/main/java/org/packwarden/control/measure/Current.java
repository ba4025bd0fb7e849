package org.packwarden.control.measure;

import org.packwarden.control.parameter.CurrentChannel;
import org.packwarden.control.parameter.ParameterValues;

/** One channel's current after zero offset, calibration, dead zone and direction. Positive charges. */
public final class Current {
    private static final long MAX_AGE_MICROS = 100_000;
    private static final int UNITY_PERMYRIAD = 10_000;

    private final CurrentSample raw = new CurrentSample();
    private Validity validity = Validity.NOT_MEASURED;
    private long microamps;

    public void update(CurrentSample sample, CurrentChannel channel, ParameterValues parameters, long nowMicros) {
        raw.copyFrom(sample);
        microamps = 0;
        validity = sample.state;
        if (validity != Validity.VALID) {
            return;
        }
        if (nowMicros - sample.takenAtMicros > MAX_AGE_MICROS) {
            validity = Validity.STALE;
            return;
        }
        microamps = convert(sample, channel, parameters);
        if (sample.clipped
                || microamps < parameters.get(channel.lowerBound) * 1000L
                || microamps > parameters.get(channel.upperBound) * 1000L) {
            validity = Validity.IMPLAUSIBLE;
        }
    }

    private static long convert(CurrentSample sample, CurrentChannel channel, ParameterValues parameters) {
        boolean high = sample.beyondLowRange;
        long value = high ? sample.highRangeMicroamps : sample.lowRangeMicroamps;
        value -= parameters.get(high ? channel.highZero : channel.lowZero) * 1000L;
        value = value * parameters.get(high ? channel.highGain : channel.lowGain) / UNITY_PERMYRIAD;
        if (Math.abs(value) <= parameters.get(channel.deadZone) * 1000L) {
            return 0;
        }
        if (parameters.isOn(channel.reversed)) {
            value = -value;
        }
        return value < 0 ? value * parameters.get(channel.dischargeGain) / UNITY_PERMYRIAD : value;
    }

    public void copyFrom(Current source) {
        raw.copyFrom(source.raw);
        validity = source.validity;
        microamps = source.microamps;
    }

    public Validity validity() {
        return validity;
    }

    /** The current; 0 if the sensor gave none. One beyond the bounds is kept, since it must trip an over-current. */
    public long microamps() {
        return microamps;
    }

    /** What the sensor gave, for zeroing it. */
    public CurrentSample raw() {
        return raw;
    }
}
