package org.packwarden.sim.plant;

/** Contacts that follow their coil after a travel time, unless they are welded or stuck. */
public final class Relay {
    private static final long PULL_IN_MICROS = 30_000;
    private static final long DROP_OUT_MICROS = 10_000;

    /** What is wrong with the contacts. */
    public enum Fault {
        OK,
        WELDED,
        STUCK_OPEN
    }

    private Fault fault = Fault.OK;
    private boolean pulledIn;
    private long travelledMicros;

    public void setFault(Fault newFault) {
        fault = newFault;
    }

    public void advance(boolean coilOn, long elapsedMicros) {
        travelledMicros = coilOn == pulledIn ? 0 : travelledMicros + elapsedMicros;
        if (travelledMicros >= (coilOn ? PULL_IN_MICROS : DROP_OUT_MICROS)) {
            pulledIn = coilOn;
            travelledMicros = 0;
        }
    }

    public boolean isClosed() {
        return fault == Fault.WELDED || (pulledIn && fault == Fault.OK);
    }
}
