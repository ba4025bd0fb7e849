package org.packwarden.control;

import org.packwarden.control.pin.Pin;

/** What one step asks of the output pins, inversion included, and of the cell boards. */
public final class Outputs {
    /** For each cell, its share of the balancing current out of 255. */
    public final int[] balancingDuties;

    private final int[] dutyPermyriad = new int[Pin.COUNT];
    private int highWhenOff;

    public Outputs(int cells) {
        balancingDuties = new int[cells];
    }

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
