package org.packwarden.control.parameter;

/** The chargers that the unit can drive. The ordinal is the code of the parameter, so new ones go at the end. */
public enum ChargerType {
    ON_OFF,
    ELCON,
    ELTEK,
    DELTAQ,
    POWERFINN,
    EDN,
    ANALOG;

    private static final ChargerType[] BY_CODE = values();

    public static ChargerType of(ParameterValues parameters) {
        return BY_CODE[parameters.get(ChargingSettings.CHARGER_TYPE)];
    }

    public boolean usesCan() {
        return this != ON_OFF && this != ANALOG;
    }
}
