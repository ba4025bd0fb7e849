package org.packwarden.sim;

import org.packwarden.hal.DigitalInput;
import org.packwarden.hal.DigitalOutput;
import org.packwarden.hal.PulseCounter;
import org.packwarden.hal.PwmOutput;

/** One wire of the simulated board, driven from either side. It is low until someone drives it. */
public final class SimLine implements DigitalInput, DigitalOutput, PwmOutput, PulseCounter {
    private static final int FULL_PERMYRIAD = 10_000;

    private volatile int dutyPermyriad;
    private volatile boolean driven;
    private double hertz;
    private double cycles;

    @Override
    public boolean isHigh() {
        return dutyPermyriad > 0;
    }

    @Override
    public void set(boolean high) {
        setDutyPermyriad(high ? FULL_PERMYRIAD : 0);
    }

    @Override
    public void setDutyPermyriad(int duty) {
        dutyPermyriad = duty;
        driven = true;
    }

    public int dutyPermyriad() {
        return dutyPermyriad;
    }

    boolean isDriven() {
        return driven;
    }

    /** Puts a square wave on the line, for the pulse counter. */
    public void setHertz(double newHertz) {
        hertz = newHertz;
    }

    void advance(long elapsedMicros) {
        cycles += hertz * elapsedMicros / 1e6;
    }

    @Override
    public long risingEdges() {
        return (long) (cycles + 0.5);
    }

    @Override
    public long fallingEdges() {
        return (long) cycles;
    }
}
