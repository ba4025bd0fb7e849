package org.packwarden.control.parameter;

/** The inverters that the unit can talk to. The ordinal is the code of the parameter, so new ones go at the end. */
public enum InverterType {
    NONE,
    VICTRON,
    SMA,
    PYLONTECH,
    DEYE,
    SOL_ARK,
    LUXPOWER,
    GROWATT;

    private static final InverterType[] BY_CODE = values();

    public static InverterType of(ParameterValues parameters) {
        return BY_CODE[parameters.get(ChargingSettings.INVERTER_TYPE)];
    }
}
