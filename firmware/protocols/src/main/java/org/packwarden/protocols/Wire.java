package org.packwarden.protocols;

import org.packwarden.control.Status;
import org.packwarden.control.ledger.Events;
import org.packwarden.control.parameter.Settings;

/** The coarse units that the EMUS protocols share. Values are rounded to the nearest, saturate, and never wrap. */
public final class Wire {
    /** Stands for a missing temperature sensor. */
    public static final int NO_SENSOR = 0xFF;

    private Wire() {}

    public static long rounded(long value, long step) {
        return Math.floorDiv(value + step / 2, step);
    }

    public static long within(long value, long min, long max) {
        return Math.max(min, Math.min(max, value));
    }

    /** 0.01 V from 2.00 V. */
    public static int cellVoltage(int millivolts) {
        return (int) within(rounded(millivolts, 10) - 200, 0, 0xFF);
    }

    /** 1 degree from -100. */
    public static int temperature(int millicelsius) {
        return (int) within(rounded(millicelsius, 1000) + 100, 0, NO_SENSOR - 1);
    }

    /** 0.01 V; 0 while the cells are not valid, as on a real unit. */
    public static long packVoltage(Status status) {
        return status.cellMillivolts.isValid() ? rounded(status.packMillivolts, 10) : 0;
    }

    /** 0.1 A in 16 bits of two's complement. */
    public static int current(long microamps) {
        return (int) within(rounded(microamps, 100_000), Short.MIN_VALUE, Short.MAX_VALUE) & 0xFFFF;
    }

    /** The byte of validity flags: voltages, module temperatures, balancing rates, cell count, cell temperatures. */
    public static int batteryStatus(Status status) {
        return (status.cellMillivolts.isValid() ? 0x0D : 0)
                | (status.moduleMillicelsius.isValid() ? 0x02 : 0)
                | (status.cellMillicelsius.isValid() ? 0x20 : 0);
    }

    public static boolean isExtendedDialect(Status status) {
        return status.parameters.isOn(Settings.DIALECT);
    }

    /** Whether an event or statistic is sent. Clients of the classic dialect get only the vendor's numbers. */
    public static boolean carries(int id, Status status) {
        return id < Events.FIRST_OWN || isExtendedDialect(status);
    }
}
