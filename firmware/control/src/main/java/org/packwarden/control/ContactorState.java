package org.packwarden.control;

/** Where the main contactor is in its sequence, and if it is open, why. */
public enum ContactorState {
    STORE_UNREADABLE("open: the stored state cannot be read"),
    PROTECTED("open: a protection stands"),
    SWITCHED_OFF("open: it has been switched off"),
    IGNITION_OFF("open: the ignition is off"),
    NOT_ALLOWED("open: the outside system has not allowed it"),
    NO_CELL_DATA("open: waiting for valid cell data"),
    TRIP_PENDING("open: a limit is exceeded"),
    RESTING("open: about to close"),
    PRECHARGING("pre-charging"),
    CLOSED("closed");

    private final String description;

    ContactorState(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
