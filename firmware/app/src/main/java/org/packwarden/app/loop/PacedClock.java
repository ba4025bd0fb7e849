package org.packwarden.app.loop;

import org.packwarden.hal.Clock;
import org.packwarden.sim.VirtualClock;

/**
 * A virtual clock that is held back to a multiple of real time. Its ticks are never late, whatever the machine does.
 */
public final class PacedClock implements Clock {
    private final Clock real;
    private final VirtualClock virtual;
    private final double speed;
    private long originMicros = -1;

    public PacedClock(Clock real, double speed) {
        this.real = real;
        this.virtual = new VirtualClock(real.wallMillis());
        this.speed = speed;
    }

    @Override
    public long nowMicros() {
        return virtual.nowMicros();
    }

    @Override
    public long wallMillis() {
        return virtual.wallMillis();
    }

    @Override
    public void sleepUntil(long deadlineMicros) {
        if (originMicros < 0) {
            originMicros = real.nowMicros();
        }
        real.sleepUntil(originMicros + (long) (deadlineMicros / speed));
        virtual.sleepUntil(deadlineMicros);
    }
}
