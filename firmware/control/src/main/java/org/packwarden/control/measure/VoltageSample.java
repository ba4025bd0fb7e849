package org.packwarden.control.measure;

/** A single voltage that is read on every tick. */
public final class VoltageSample {
    public Validity state = Validity.ABSENT;
    public int millivolts;

    public boolean isValid() {
        return state == Validity.VALID;
    }
}
