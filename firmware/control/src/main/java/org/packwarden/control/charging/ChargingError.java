package org.packwarden.control.charging;

import java.util.Locale;

/** Why charging stopped. The ordinal is the error's code in the protocols. */
public enum ChargingError {
    NONE,
    NO_CELLS_AT_START,
    NO_CELLS_WITH_ON_OFF_CHARGER,
    STAGE_TOO_LONG,
    CELLS_LOST_WHILE_CHARGING,
    BALANCING_NOT_SET,
    TOO_HOT,
    CELLS_LOST_WHILE_HEATING,
    CELL_COUNT_MISMATCH,
    OVER_VOLTAGE,
    PROTECTION;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
