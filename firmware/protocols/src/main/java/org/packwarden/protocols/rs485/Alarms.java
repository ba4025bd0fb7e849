package org.packwarden.protocols.rs485;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.packwarden.control.Status;
import org.packwarden.control.StoreHealth;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.limit.Signal;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;

/** The alarms and switches of command 44, from the unit's own limits. */
final class Alarms {
    private static final int LOW = 0x01;
    private static final int HIGH = 0x02;
    private static final int OTHER = 0xF0;

    private Alarms() {}

    static byte[] of(Status status, int address) {
        CellValues cells = status.cellMillivolts;
        int[] temperatures = Telemetry.millicelsius(status);
        Info info = new Info().oneByte(0, address, cells.size());
        for (int cell = 0; cell < cells.size(); cell++) {
            info.oneByte(
                    cells.validity(cell) != Validity.VALID
                            ? OTHER
                            : code(status, cells.value(cell), Signal.MIN_CELL_VOLTAGE, Signal.MAX_CELL_VOLTAGE));
        }
        info.oneByte(Telemetry.TEMPERATURES);
        for (int sensor = 0; sensor < temperatures.length; sensor++) {
            info.oneByte(
                    sensor < 4
                            ? code(
                                    status,
                                    temperatures[sensor],
                                    Signal.MIN_CELL_TEMPERATURE,
                                    Signal.MAX_CELL_TEMPERATURE)
                            : code(
                                    status,
                                    temperatures[sensor],
                                    Signal.MIN_MODULE_TEMPERATURE,
                                    Signal.MAX_MODULE_TEMPERATURE));
        }
        return info.oneByte(
                        standing(status, Signal.CHARGE_CURRENT).findAny().isPresent()
                                ? HIGH
                                : standing(status, Signal.DISCHARGE_CURRENT)
                                                .findAny()
                                                .isPresent()
                                        ? LOW
                                        : 0)
                .oneByte(code(status, status.packMillivolts, Signal.PACK_VOLTAGE, Signal.PACK_VOLTAGE), 20)
                .oneByte(events(status))
                .oneByte(switches(status))
                .oneByte(cellBits(status.balancingRates, 0), cellBits(status.balancingRates, 8), systemState(status))
                .oneByte(cellBits(status.openWires, 0), cellBits(status.openWires, 8), 0, storageFault(status))
                .zeros(5)
                .oneByte(systemState(status))
                .bytes();
    }

    /** The protocol has no current limits, so a direction whose limit is 0 reads as switched off. */
    private static int switches(Status status) {
        boolean charges = status.charging.chargeLimitMilliamps > 0 || status.isActive(PinFunction.CHARGER_ENABLE);
        return (status.charging.dischargeLimitMilliamps > 0 ? 0x01 : 0)
                | (charges ? 0x02 : 0)
                | (status.isActive(PinFunction.HEATER) ? 0x08 : 0);
    }

    /** Events 1 to 6. */
    static long[] events(Status status) {
        long[] events = AlarmBits.bytes(limits -> limits.stream().anyMatch(status::isActive));
        // In event 2 a trip hides its warning.
        events[1] &= ~((events[1] & 0xAA) >> 1);
        events[2] |= status.coldestMillicelsius() < status.parameters.get(ChargingSettings.MIN_TEMPERATURE) ? 0x08 : 0;
        events[3] |= status.isActive(PinFunction.HEATER) ? 0x40 : 0;
        return events;
    }

    static int systemState(Status status) {
        if (status.packMicroamps > 0) {
            return 0x02;
        }
        if (!status.parameters.isOn(Settings.SWITCHED_ON)) {
            return 0x20;
        }
        return status.packMicroamps < 0 ? 0x01 : 0x10;
    }

    /** Event 8. */
    static int storageFault(Status status) {
        return status.store == StoreHealth.GOOD ? 0 : 1;
    }

    /** A value is marked while a limit on it stands and it has not come back past that limit's release. */
    private static int code(Status status, int value, Signal lowest, Signal highest) {
        return Stream.concat(standing(status, lowest), standing(status, highest))
                .filter(limit -> {
                    int release = limit.parameters().releaseAt(status.parameters);
                    return limit.tripsBelow() ? value <= release : value >= release;
                })
                .findFirst()
                .map(limit -> limit.tripsBelow() ? LOW : HIGH)
                .orElse(0);
    }

    private static Stream<Limit> standing(Status status, Signal signal) {
        return Limit.in(status.activeLimits & ~LimitKind.REDUCTION.mask()).stream()
                .filter(limit -> limit.signal() == signal);
    }

    private static int cellBits(CellValues values, int first) {
        return IntStream.range(first, Math.min(values.size(), first + 8))
                .filter(cell -> values.validity(cell) == Validity.VALID && values.value(cell) > 0)
                .map(cell -> 1 << (cell - first))
                .sum();
    }
}
