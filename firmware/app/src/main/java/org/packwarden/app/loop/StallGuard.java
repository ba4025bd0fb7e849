package org.packwarden.app.loop;

import org.packwarden.control.ControlStep;

/** Cuts the outputs from another thread when the loop stands still. */
public final class StallGuard {

    private final Loop loop;
    private final Runnable cutOutputs;

    public StallGuard(Loop loop, Runnable cutOutputs) {
        this.loop = loop;
        this.cutOutputs = cutOutputs;
    }

    public void check() {
        if (loop.silenceMicros() > ControlStep.STALL_MICROS) {
            cutOutputs.run();
        }
    }
}
