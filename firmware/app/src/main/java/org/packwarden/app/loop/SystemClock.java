package org.packwarden.app.loop;

import java.util.concurrent.locks.LockSupport;
import org.packwarden.hal.Clock;

/** The machine's real time. */
public final class SystemClock implements Clock {
    private final long originNanos = System.nanoTime();

    @Override
    public long nowMicros() {
        return (System.nanoTime() - originNanos) / 1000;
    }

    @Override
    public long wallMillis() {
        return System.currentTimeMillis();
    }

    @Override
    public void sleepUntil(long deadlineMicros) {
        for (long left = deadlineMicros - nowMicros(); left > 0; left = deadlineMicros - nowMicros()) {
            LockSupport.parkNanos(left * 1000);
        }
    }
}
