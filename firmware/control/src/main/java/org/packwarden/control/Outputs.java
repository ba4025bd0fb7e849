package org.packwarden.control;

import org.packwarden.control.pin.Pin;

/** What one step asks of the output pins, inversion included. */
public final class Outputs {
    private final int[] dutyPermyriad = new int[Pin.COUNT];
    private int highWhenOff;

    void set(Pin pin, int duty, boolean inverted) {
        dutyPermyriad[pin.ordinal()] = duty;
        highWhenOff = inverted ? highWhenOff | pin.mask() : highWhenOff & ~pin.mask();
    }

    /** The share of the time for which the pin is high: none or all, unless it makes PWM. */
    public int dutyPermyriad(Pin pin) {
        return dutyPermyriad[pin.ordinal()];
    }

    /** A bit for each pin whose safe level is high. */
    public int highWhenOff() {
        return highWhenOff;
    }
}
