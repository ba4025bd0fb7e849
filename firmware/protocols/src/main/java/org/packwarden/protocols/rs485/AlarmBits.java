package org.packwarden.protocols.rs485;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.packwarden.control.limit.Limit;

/**
 * Which limit stands behind each bit of alarm events 1 to 6. The switch bytes of the parameters follow the same table.
 */
final class AlarmBits {
    static final int EVENTS = 6;

    /** By 8 x (event - 1) + bit. */
    static final Map<Integer, List<Limit>> LIMITS = Map.ofEntries(
            row(1, 0, Limit.NO_CELL_COMMUNICATION, Limit.WIRE_BREAK, Limit.PACK_VOLTAGE_DEVIATION),
            row(1, 1, Limit.TEMPERATURE_SENSOR_LOSS),
            row(1, 2, Limit.NO_CURRENT_SENSOR),
            row(1, 4, Limit.CELL_VOLTAGE_DEVIATION),
            row(1, 6, Limit.CONTACTOR_WELDED, Limit.CONTACTOR_STUCK_OPEN),
            row(2, 0, Limit.CELL_OVER_VOLTAGE_WARNING),
            row(2, 1, Limit.CELL_OVER_VOLTAGE),
            row(2, 2, Limit.CELL_UNDER_VOLTAGE_WARNING),
            row(2, 3, Limit.CELL_UNDER_VOLTAGE),
            row(2, 4, Limit.PACK_OVER_VOLTAGE_WARNING),
            row(2, 5, Limit.PACK_OVER_VOLTAGE),
            row(2, 6, Limit.PACK_UNDER_VOLTAGE_WARNING),
            row(2, 7, Limit.PACK_UNDER_VOLTAGE),
            row(3, 0, Limit.CELL_OVER_HEAT_WARNING),
            row(3, 1, Limit.CELL_OVER_HEAT),
            row(3, 4, Limit.CELL_OVER_HEAT_WARNING),
            row(3, 5, Limit.CELL_OVER_HEAT),
            row(3, 6, Limit.CELL_UNDER_HEAT_WARNING),
            row(3, 7, Limit.CELL_UNDER_HEAT),
            row(4, 2, Limit.MODULE_UNDER_HEAT_WARNING),
            row(4, 3, Limit.MODULE_UNDER_HEAT),
            row(4, 4, Limit.MODULE_OVER_HEAT),
            row(4, 5, Limit.MODULE_OVER_HEAT_WARNING),
            row(5, 0, Limit.CHARGE_OVER_CURRENT_WARNING),
            row(5, 1, Limit.CHARGE_OVER_CURRENT),
            row(5, 2, Limit.DISCHARGE_OVER_CURRENT_WARNING),
            row(5, 3, Limit.DISCHARGE_OVER_CURRENT),
            row(6, 6, Limit.PRECHARGE_FAILED, Limit.INSULATION_FAULT));

    private AlarmBits() {}

    private static Map.Entry<Integer, List<Limit>> row(int event, int bit, Limit... limits) {
        return Map.entry(8 * (event - 1) + bit, List.of(limits));
    }

    /** A byte for each event, with the bits set whose limits pass a test. */
    static long[] bytes(Predicate<List<Limit>> test) {
        long[] bytes = new long[EVENTS];
        LIMITS.forEach((place, limits) -> bytes[place / 8] |= test.test(limits) ? 1 << (place % 8) : 0);
        return bytes;
    }
}
