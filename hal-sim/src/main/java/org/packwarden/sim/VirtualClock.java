package org.packwarden.sim;

import org.packwarden.hal.Clock;

/** A clock that moves only when the loop waits on it, and then at once. */
public final class VirtualClock implements Clock {
    private final long startWallMillis;
    private volatile long nowMicros;

    public VirtualClock(long startWallMillis) {
        this.startWallMillis = startWallMillis;
    }

    @Override
    public long nowMicros() {
        return nowMicros;
    }

    @Override
    public long wallMillis() {
        return startWallMillis + nowMicros / 1000;
    }

    @Override
    public void sleepUntil(long deadlineMicros) {
        if (deadlineMicros > nowMicros) {
            nowMicros = deadlineMicros;
        }
    }
}
