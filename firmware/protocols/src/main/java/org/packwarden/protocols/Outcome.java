package org.packwarden.protocols;

/** How a request ended. */
public enum Outcome {
    DONE,
    /** The link's level is too low. */
    DENIED,
    /** The value is wrong, or now is not the time. */
    REFUSED,
    /** The store failed, so nothing changed. */
    NOT_STORED
}
