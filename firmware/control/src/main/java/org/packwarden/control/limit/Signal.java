package org.packwarden.control.limit;

import org.packwarden.control.parameter.Coding;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.Unit;

/** What a limit can watch. */
public enum Signal {
    MIN_CELL_VOLTAGE(Scale.CELL_VOLTAGE),
    MAX_CELL_VOLTAGE(Scale.CELL_VOLTAGE),
    CELL_VOLTAGE_SPREAD(Scale.DIFFERENCE),
    PACK_VOLTAGE(Scale.PACK_VOLTAGE),
    /** Between the sum of the cells and the pack voltage input. */
    PACK_VOLTAGE_MISMATCH(Scale.DIFFERENCE),
    STRING_VOLTAGE_SPREAD(Scale.DIFFERENCE),
    DISCHARGE_CURRENT(Scale.CURRENT),
    CHARGE_CURRENT(Scale.CURRENT),
    MIN_MODULE_TEMPERATURE(Scale.COLD),
    MAX_MODULE_TEMPERATURE(Scale.HEAT),
    MIN_CELL_TEMPERATURE(Scale.COLD),
    MAX_CELL_TEMPERATURE(Scale.HEAT),
    CELL_DATA_LOST(Scale.CONDITION),
    CURRENT_LOST(Scale.CONDITION),
    TEMPERATURE_SENSOR_LOST(Scale.CONDITION),
    WIRE_OPEN(Scale.CONDITION),
    LEAKAGE(Scale.CONDITION),
    CHARGER_CONNECTED(Scale.CONDITION),
    REDUCTION_ACTIVE(Scale.CONDITION),
    PRECHARGE_TIMED_OUT(Scale.CONDITION),
    CONTACTOR_CLOSED_UNBIDDEN(Scale.CONDITION),
    CONTACTOR_OPEN_UNBIDDEN(Scale.CONDITION);

    /** The range and coding of the thresholds for a kind of signal. */
    enum Scale {
        CELL_VOLTAGE(Unit.VOLT, 1, 10, 200, 2, 4.55),
        PACK_VOLTAGE(Unit.VOLT, 4, 10, 0, 0, Limit.NEVER_VOLTS),
        DIFFERENCE(Unit.VOLT, 2, 10, 0, 0.01, 655.35),
        CURRENT(Unit.AMPERE, 2, 100, 0, 0.1, 1600),
        HEAT(Unit.CELSIUS, 1, 1000, -100, 20, 155),
        COLD(Unit.CELSIUS, 1, 1000, -100, -60, 60),
        /** 1 while it holds, else 0; it has no thresholds. */
        CONDITION(Unit.FLAG, 1, 1, 0, 0, 1);

        final int sizeBytes;
        private final Unit unit;
        private final int step;
        private final int offset;
        private final double min;
        private final double max;

        Scale(Unit unit, int sizeBytes, int step, int offset, double min, double max) {
            this.unit = unit;
            this.sizeBytes = sizeBytes;
            this.step = step;
            this.offset = offset;
            this.min = min;
            this.max = max;
        }

        Parameter.Row threshold(String name, int id, double initial) {
            return Parameter.number(name, unit, Coding.shifted(id, step, offset), min, max, initial);
        }
    }

    final Scale scale;

    Signal(Scale scale) {
        this.scale = scale;
    }
}
