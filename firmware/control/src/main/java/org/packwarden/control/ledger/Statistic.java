package org.packwarden.control.ledger;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.packwarden.control.charging.ChargingStage;
import org.packwarden.control.limit.Limit;

/** A statistic other than a {@link Total}, under its ID in the protocols. */
public record Statistic(int id, Form form) {
    public static final Statistic MASTER_CLEARS = new Statistic(7, Form.COUNT);
    public static final Statistic MAX_DISCHARGE_CURRENT = new Statistic(8, Form.CURRENT);
    public static final Statistic MAX_CHARGE_CURRENT = new Statistic(9, Form.CURRENT);
    public static final Statistic MIN_CELL_VOLTAGE = new Statistic(10, Form.CELL_VOLTAGE);
    public static final Statistic MAX_CELL_VOLTAGE = new Statistic(11, Form.CELL_VOLTAGE);
    public static final Statistic CELL_VOLTAGE_SPREAD = new Statistic(12, Form.VOLTAGE_SPREAD);
    public static final Statistic MIN_PACK_VOLTAGE = new Statistic(13, Form.PACK_VOLTAGE);
    public static final Statistic MAX_PACK_VOLTAGE = new Statistic(14, Form.PACK_VOLTAGE);
    public static final Statistic MIN_MODULE_TEMPERATURE = new Statistic(15, Form.TEMPERATURE);
    public static final Statistic MAX_MODULE_TEMPERATURE = new Statistic(16, Form.TEMPERATURE);
    public static final Statistic MODULE_TEMPERATURE_SPREAD = new Statistic(17, Form.TEMPERATURE_SPREAD);
    public static final Statistic STARTS = new Statistic(18, Form.TIMED_COUNT);
    public static final Statistic CHARGER_CONNECTIONS = new Statistic(29, Form.COUNT);
    public static final Statistic CHARGER_DISCONNECTIONS = new Statistic(30, Form.COUNT);
    public static final Statistic CHARGING_RETRIES = new Statistic(37, Form.COUNT);
    public static final Statistic TRIPS = new Statistic(38, Form.COUNT);
    public static final Statistic CHARGING_RESTARTS = new Statistic(39, Form.COUNT);
    public static final Statistic MIN_CELL_TEMPERATURE = new Statistic(47, Form.TEMPERATURE);
    public static final Statistic MAX_CELL_TEMPERATURE = new Statistic(48, Form.TEMPERATURE);
    public static final Statistic CELL_TEMPERATURE_SPREAD = new Statistic(49, Form.TEMPERATURE_SPREAD);
    public static final Statistic OVERFLOWED_TOTALS = new Statistic(50, Form.OVERFLOWS);
    public static final Statistic HEATER_STARTS = new Statistic(52, Form.COUNT);

    /** In the order of their IDs. */
    public static final List<Statistic> ALL = table();

    /** Which of an entry's fields mean something. */
    public enum Form {
        COUNT,
        TIMED_COUNT,
        CURRENT,
        PACK_VOLTAGE,
        /** With the cell. */
        CELL_VOLTAGE,
        /** With the cell. */
        TEMPERATURE,
        /** With the lowest cell and its value. */
        VOLTAGE_SPREAD,
        /** With the lowest cell and its value. */
        TEMPERATURE_SPREAD,
        /** A bit for each total; see {@link Statistics#overflowedTotals}. */
        OVERFLOWS
    }

    private static List<Statistic> table() {
        Stream<Statistic> named = Stream.of(
                MASTER_CLEARS,
                MAX_DISCHARGE_CURRENT,
                MAX_CHARGE_CURRENT,
                MIN_CELL_VOLTAGE,
                MAX_CELL_VOLTAGE,
                CELL_VOLTAGE_SPREAD,
                MIN_PACK_VOLTAGE,
                MAX_PACK_VOLTAGE,
                MIN_MODULE_TEMPERATURE,
                MAX_MODULE_TEMPERATURE,
                MODULE_TEMPERATURE_SPREAD,
                STARTS,
                CHARGER_CONNECTIONS,
                CHARGER_DISCONNECTIONS,
                CHARGING_RETRIES,
                TRIPS,
                CHARGING_RESTARTS,
                MIN_CELL_TEMPERATURE,
                MAX_CELL_TEMPERATURE,
                CELL_TEMPERATURE_SPREAD,
                OVERFLOWED_TOTALS,
                HEATER_STARTS);
        Stream<Statistic> chargingStages = Arrays.stream(ChargingStage.values())
                .skip(1)
                .map(stage -> new Statistic(stage.statistic(), Form.COUNT));
        Stream<Statistic> limits = Limit.ALL.stream().map(limit -> new Statistic(limit.statistic(), Form.TIMED_COUNT));
        return Stream.concat(Stream.concat(named, chargingStages), limits)
                .sorted(Comparator.comparingInt(Statistic::id))
                .toList();
    }
}
