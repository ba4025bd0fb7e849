package org.packwarden.control.access;

/** What a link may do. The ordinal is the level's number in the protocols. */
public enum AccessLevel {
    MONITOR,
    /** Also set the SOC and the clock, calibrate, clear logs, restore defaults and restart. */
    MAINTAIN,
    /** Also write parameters. */
    CONFIGURE;

    public boolean allows(AccessLevel needed) {
        return compareTo(needed) >= 0;
    }
}
