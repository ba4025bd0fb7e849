package org.packwarden.control;

/** The state of the non-volatile store. */
public enum StoreHealth {
    GOOD,
    /** Writes fail. Protection goes on. */
    UNWRITABLE,
    /** What was stored cannot be read, so the limits in force may not be the owner's. The contactor stays open. */
    UNREADABLE
}
