package org.packwarden.control.limit;

import static org.packwarden.control.limit.LimitRow.protection;
import static org.packwarden.control.limit.LimitRow.reduction;
import static org.packwarden.control.limit.LimitRow.warning;
import static org.packwarden.control.parameter.Profile.G1;
import static org.packwarden.control.parameter.Profile.MINI3;

import java.util.List;
import java.util.Locale;

/**
 * The table of limits: every protection, reduction and warning. A row gives its flag bit, its signal, the default
 * thresholds (activate, release) and delays in seconds, then the vendor's IDs. Its parameters come from the row.
 */
public enum Limit {
    // spotless:off
    CELL_UNDER_VOLTAGE(protection(0, Signal.MIN_CELL_VOLTAGE).below(2.5, 3).delays(2, 30)
            .flag(0, 1).thresholdIds(0x0004, 0x0031).delayIds(0x0025, 0x0026).event(4).statistic(19)),
    CELL_OVER_VOLTAGE(protection(1, Signal.MAX_CELL_VOLTAGE).above(3.65, 3.45).delays(1, 30)
            .flag(0, 0).thresholdIds(0x0005, 0x0032).delayIds(0x0027, 0x0028).event(6).statistic(20)),
    DISCHARGE_OVER_CURRENT(protection(2, Signal.DISCHARGE_CURRENT).above(200).delays(1, 30)
            .flag(0, 2).thresholdId(0x1911).delayIds(0x002B, 0x002C).event(8).statistic(21)),
    CHARGE_OVER_CURRENT(protection(3, Signal.CHARGE_CURRENT).above(100).delays(1, 30)
            .flag(0, 15).thresholdId(0x190D).delayIds(0x002D, 0x002E).event(10).statistic(22)),
    MODULE_OVER_HEAT(protection(4, Signal.MAX_MODULE_TEMPERATURE).above(60, 50).delays(2, 10)
            .flag(0, 3).thresholdIds(0x0006, 0x0033).delayIds(0x0029, 0x002A).event(12).statistic(23)),
    INSULATION_FAULT(protection(5, Signal.LEAKAGE).delays(1, 10)
            .flag(0, 4).delayIds(0x0049, 0x004A).event(14).statistic(24)),
    NO_CELL_COMMUNICATION(protection(6, Signal.CELL_DATA_LOST).delays(1, 2)
            .flag(0, 13).delayIds(0x002F, 0x0030).event(2).statistic(25)),
    CHARGER_CONNECTED(protection(10, Signal.CHARGER_CONNECTED)),
    CELL_OVER_HEAT(protection(11, Signal.MAX_CELL_TEMPERATURE).above(55, 45).delays(2, 10).offOn(MINI3)
            .flag(1, 7).thresholdIds(0x004B, 0x004C).delayIds(0x004D, 0x004E).event(42).statistic(45)),
    NO_CURRENT_SENSOR(protection(12, Signal.CURRENT_LOST).delays(1, 2).offOn(MINI3)
            .event(46).statistic(51)),
    PACK_UNDER_VOLTAGE(protection(13, Signal.PACK_VOLTAGE).below(0, 0).delays(2, 30).offOn(MINI3)
            .event(48).statistic(53)),
    PACK_OVER_VOLTAGE(protection(14, Signal.PACK_VOLTAGE).above(Limit.NEVER_VOLTS, Limit.NEVER_VOLTS).delays(1, 30)
            .offOn(G1).event(51).statistic(55)),
    CELL_UNDER_HEAT(protection(15, Signal.MIN_CELL_TEMPERATURE).below(-20, -15).delays(2, 10).offOn(G1)
            .event(53).statistic(56)),
    CELL_VOLTAGE_DEVIATION(protection(16, Signal.CELL_VOLTAGE_SPREAD).above(1, 0.5).delays(5, 10).offOn(G1)
            .event(55).statistic(57)),
    PACK_VOLTAGE_DEVIATION(protection(17, Signal.PACK_VOLTAGE_MISMATCH).above(5, 3).delays(2, 10)
            .event(57).statistic(58)),
    MODULE_UNDER_HEAT(protection(18, Signal.MIN_MODULE_TEMPERATURE).below(0, 3).delays(2, 10).offOn(G1)
            .event(59).statistic(59)),
    TEMPERATURE_SENSOR_LOSS(protection(19, Signal.TEMPERATURE_SENSOR_LOST).delays(2, 2).offOn(MINI3)
            .event(61).statistic(60)),
    WIRE_BREAK(protection(20, Signal.WIRE_OPEN).delays(1, 2)
            .event(63)),
    STRING_VOLTAGE_DEVIATION(protection(21, Signal.STRING_VOLTAGE_SPREAD).above(2, 1).delays(2, 10).only(G1)),
    PRECHARGE_FAILED(protection(29, Signal.PRECHARGE_TIMED_OUT).delays(0, 30)),
    CONTACTOR_WELDED(protection(30, Signal.CONTACTOR_CLOSED_UNBIDDEN).delays(0.5, 10)),
    CONTACTOR_STUCK_OPEN(protection(31, Signal.CONTACTOR_OPEN_UNBIDDEN).delays(0.5, 30)),

    LOW_CELL_VOLTAGE_REDUCTION(reduction(0, Signal.MIN_CELL_VOLTAGE).below(2.8, 3.1).delays(1, 10)
            .flag(0, 6).thresholdIds(0x0008, 0x003A).delayIds(0x0034, 0x0035).event(16).statistic(26)),
    HIGH_DISCHARGE_CURRENT_REDUCTION(reduction(1, Signal.DISCHARGE_CURRENT).above(160).delays(0.5, 5)
            .flag(0, 7).thresholdId(0x190F).delayIds(0x0038, 0x0039).event(18).statistic(27)),
    HIGH_MODULE_TEMPERATURE_REDUCTION(reduction(2, Signal.MAX_MODULE_TEMPERATURE).above(50, 47).delays(1, 10)
            .flag(0, 8).thresholdIds(0x0015, 0x003B).delayIds(0x0036, 0x0037).event(20).statistic(28)),
    HIGH_CELL_TEMPERATURE_REDUCTION(reduction(5, Signal.MAX_CELL_TEMPERATURE).above(45, 42).delays(1, 10).offOn(MINI3)
            .flag(1, 8).thresholdIds(0x004F, 0x0050).delayIds(0x0051, 0x0052).event(44).statistic(46)),

    CELL_UNDER_VOLTAGE_WARNING(warning(0, Signal.MIN_CELL_VOLTAGE).below(2.8, 3.1).delays(1, 5)),
    CELL_OVER_VOLTAGE_WARNING(warning(1, Signal.MAX_CELL_VOLTAGE).above(3.62, 3.55).delays(0.5, 5)),
    PACK_UNDER_VOLTAGE_WARNING(warning(2, Signal.PACK_VOLTAGE).below(0, 0).delays(1, 5).offOn(G1, MINI3)),
    PACK_OVER_VOLTAGE_WARNING(warning(3, Signal.PACK_VOLTAGE).above(Limit.NEVER_VOLTS, Limit.NEVER_VOLTS)
            .delays(0.5, 5)),
    DISCHARGE_OVER_CURRENT_WARNING(warning(4, Signal.DISCHARGE_CURRENT).above(180).delays(0.5, 5)),
    CHARGE_OVER_CURRENT_WARNING(warning(5, Signal.CHARGE_CURRENT).above(90).delays(0.5, 5)),
    MODULE_UNDER_HEAT_WARNING(warning(6, Signal.MIN_MODULE_TEMPERATURE).below(5, 7).delays(1, 5)),
    MODULE_OVER_HEAT_WARNING(warning(7, Signal.MAX_MODULE_TEMPERATURE).above(55, 52).delays(1, 5)),
    CELL_UNDER_HEAT_WARNING(warning(8, Signal.MIN_CELL_TEMPERATURE).below(-15, -12).delays(1, 5)),
    CELL_OVER_HEAT_WARNING(warning(9, Signal.MAX_CELL_TEMPERATURE).above(50, 47).delays(1, 5)),
    REDUCTION_ACTIVE_WARNING(warning(10, Signal.REDUCTION_ACTIVE).delays(0, 0)),
    CELL_COMMUNICATION_LOSS_WARNING(warning(11, Signal.CELL_DATA_LOST).delays(0.5, 2)),
    CELL_VOLTAGE_DEVIATION_WARNING(warning(12, Signal.CELL_VOLTAGE_SPREAD).above(0.3, 0.2).delays(2, 5));
    // spotless:on

    /** Above any pack: a pack limit depends on the number of cells, so it has no default that acts. */
    static final int NEVER_VOLTS = 40_000;

    public static final List<Limit> ALL = List.of(values());

    private final LimitKind kind;
    private final long mask;
    private final Signal signal;
    private final boolean tripsBelow;
    private final int activationEvent;
    private final int statistic;
    private final LimitParameters parameters;

    Limit(LimitRow row) {
        kind = row.kind;
        mask = 1L << row.place;
        signal = row.signal;
        tripsBelow = row.tripsBelow;
        activationEvent = row.activationEvent;
        statistic = row.statistic;
        parameters = new LimitParameters(qualifiedLabel(), row);
    }

    /** The limits in a set, in the table's order. */
    public static List<Limit> in(long limits) {
        return ALL.stream().filter(limit -> (limits & limit.mask) != 0).toList();
    }

    /** The name within its kind, such as "cell_over_heat". */
    public String label() {
        return name().replaceFirst("_" + kind + "$", "").toLowerCase(Locale.ROOT);
    }

    /** The name with its kind, such as "warning.cell_over_heat". */
    public String qualifiedLabel() {
        return kind.label() + "." + label();
    }

    public LimitKind kind() {
        return kind;
    }

    /** This limit as a set. Sets of limits are bits in a long. */
    public long mask() {
        return mask;
    }

    public Signal signal() {
        return signal;
    }

    public boolean tripsBelow() {
        return tripsBelow;
    }

    public int activationEvent() {
        return activationEvent;
    }

    public int releaseEvent() {
        return activationEvent + 1;
    }

    /** The ID of the statistic that counts its activations. */
    public int statistic() {
        return statistic;
    }

    public LimitParameters parameters() {
        return parameters;
    }
}
