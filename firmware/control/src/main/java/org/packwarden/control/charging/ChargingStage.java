package org.packwarden.control.charging;

import java.util.Locale;

/** The stages of charging. The ordinal is the stage's number in the protocols. */
public enum ChargingStage {
    DISCONNECTED,
    PRE_HEATING,
    PRE_CHARGING,
    MAIN,
    BALANCING,
    FINISHED,
    ERROR;

    /** The event that entering the stage logs. Every stage but the first has one. */
    public int event() {
        return 23 + ordinal();
    }

    /** The statistic that counts it. */
    public int statistic() {
        return 30 + ordinal();
    }

    public boolean takesCurrent() {
        return this == PRE_CHARGING || this == MAIN || this == BALANCING;
    }

    /** Whether parameters are locked. */
    public boolean isUnderWay() {
        return this != DISCONNECTED && this != ERROR;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
