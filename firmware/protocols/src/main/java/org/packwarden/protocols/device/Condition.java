package org.packwarden.protocols.device;

import java.util.stream.Stream;
import org.packwarden.control.limit.Limit;

/** What inverters are told about: each is an alarm while one of its protections stands, and else may be a warning. */
enum Condition {
    CELL_HIGH(Limit.CELL_OVER_VOLTAGE, Limit.CELL_OVER_VOLTAGE_WARNING),
    PACK_HIGH(Limit.PACK_OVER_VOLTAGE, Limit.PACK_OVER_VOLTAGE_WARNING),
    CELL_LOW(Limit.CELL_UNDER_VOLTAGE, Limit.CELL_UNDER_VOLTAGE_WARNING),
    PACK_LOW(Limit.PACK_UNDER_VOLTAGE, Limit.PACK_UNDER_VOLTAGE_WARNING),
    HOT(Limit.CELL_OVER_HEAT, Limit.MODULE_OVER_HEAT, Limit.CELL_OVER_HEAT_WARNING, Limit.MODULE_OVER_HEAT_WARNING),
    COLD(Limit.CELL_UNDER_HEAT, Limit.MODULE_UNDER_HEAT, Limit.CELL_UNDER_HEAT_WARNING),
    DISCHARGE_CURRENT(Limit.DISCHARGE_OVER_CURRENT, Limit.DISCHARGE_OVER_CURRENT_WARNING),
    CHARGE_CURRENT(Limit.CHARGE_OVER_CURRENT, Limit.CHARGE_OVER_CURRENT_WARNING),
    CONTACTOR(Limit.PRECHARGE_FAILED, Limit.CONTACTOR_WELDED, Limit.CONTACTOR_STUCK_OPEN),
    IMBALANCE(Limit.CELL_VOLTAGE_DEVIATION, Limit.STRING_VOLTAGE_DEVIATION, Limit.CELL_VOLTAGE_DEVIATION_WARNING),
    INTERNAL(
            Limit.NO_CELL_COMMUNICATION,
            Limit.NO_CURRENT_SENSOR,
            Limit.TEMPERATURE_SENSOR_LOSS,
            Limit.WIRE_BREAK,
            Limit.PACK_VOLTAGE_DEVIATION,
            Limit.INSULATION_FAULT,
            Limit.CELL_COMMUNICATION_LOSS_WARNING);

    private final long mask;

    Condition(Limit... limits) {
        mask = Stream.of(limits).mapToLong(Limit::mask).sum();
    }

    /** The given bits if the condition is in a set of limits, else 0. */
    int bits(long limits, int bits) {
        return (limits & mask) != 0 ? bits : 0;
    }
}
