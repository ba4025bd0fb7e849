package org.packwarden.protocols.device;

import java.util.Set;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.Wire;

/** The unit's side of one make of CAN charger. It runs on the control thread, and allocates nothing there. */
public abstract class ChargerProtocol {
    final CanFrame frame = new CanFrame();

    /** The protocol of a charger type that uses CAN. */
    public static ChargerProtocol of(ParameterValues parameters) {
        int count = parameters.get(ChargingSettings.CHARGER_COUNT);
        int node = parameters.get(ChargingSettings.CHARGER_NODE);
        return switch (ChargerType.of(parameters)) {
            case ELCON -> new Elcon();
            case ELTEK -> new Eltek(parameters.get(ChargingSettings.CHARGER_CAN_BASE), count);
            case DELTAQ -> new DeltaQ(node == 0 ? 0x0A : node, count);
            case POWERFINN -> new Powerfinn(node == 0 ? 0x1D : node, count);
            case EDN -> new Edn();
            case ON_OFF, ANALOG -> throw new IllegalArgumentException("not a CAN charger");
        };
    }

    public abstract CanIds commandIds();

    public abstract CanIds reportIds();

    /** The bit rates in kbit/s that the charger can have; empty where that is not known. */
    Set<Integer> bitRates() {
        return Set.of();
    }

    abstract int maxChargers();

    abstract long periodMicros();

    abstract void hear(CanFrame heard, ChargerReports into, long nowMicros);

    /**
     * Sends one round of commands.
     *
     * @param milliamps for each charger; 0 means stop
     */
    abstract void command(int milliamps, Status status, CanBus bus);

    /** Limits are rounded down, so that a charger is never asked for more. */
    static long tenths(long thousandths) {
        return Wire.unsigned(thousandths / 100, 2);
    }
}
