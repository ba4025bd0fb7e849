package org.packwarden.control.ledger;

/** Codes of the events that belong to no limit, and of the reset sources. */
public final class Events {
    public static final int STARTED = 1;
    public static final int CHARGER_CONNECTED = 22;
    public static final int CHARGER_DISCONNECTED = 23;
    public static final int CHARGING_RETRIED = 30;
    public static final int CHARGING_RESTARTED = 31;

    /** Events and statistics from this number up are ours, not the vendor's. */
    public static final int FIRST_OWN = 120;

    public static final int OVERRIDE_STARTED = 120;
    public static final int OVERRIDE_ENDED = 121;
    public static final int LOOP_STALLED = 122;
    public static final int RESTORE_STARTED = 123;
    public static final int RESTORE_ENDED = 124;

    /** The program was started after an orderly stop, or for the first time. */
    public static final int RESET_POWER_ON = 0x01;

    /** It was started after a power cut, a kill or a crash, which look alike afterwards. */
    public static final int RESET_AFTER_POWER_LOSS = 0x05;

    public static final int RESET_BY_USER = 0x40;

    private Events() {}
}
