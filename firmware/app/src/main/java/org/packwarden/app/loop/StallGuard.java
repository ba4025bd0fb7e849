package org.packwarden.app.loop;

/** Cuts the outputs from another thread when the loop stands still. */
public final class StallGuard {
    private static final long STALL_MICROS = 500_000;

    private final Loop loop;
    private final Runnable cutOutputs;

    public StallGuard(Loop loop, Runnable cutOutputs) {
        this.loop = loop;
        this.cutOutputs = cutOutputs;
    }

    public void check() {
        if (loop.silenceMicros() > STALL_MICROS) {
            cutOutputs.run();
        }
    }
}
