package org.packwarden.control.parameter;

import java.util.Locale;

/** The kind of unit to behave like. It decides pins, cell counts, defaults and which limits exist. */
public enum Profile {
    G1,
    MINI3;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether temperature sensors come and go, so that only one that has answered can be lost. */
    public boolean hasPluggableSensors() {
        return this == MINI3;
    }
}
