package org.packwarden.hal;

/** A pin that is driven with pulses. Any thread may call it. */
@FunctionalInterface
public interface PwmOutput {
    /** Sets the high share of each period, from 0 (steadily low) to 10,000 (steadily high). */
    void setDutyPermyriad(int dutyPermyriad);
}
