package org.packwarden.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.packwarden.control.ledger.Statistic;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.limit.LimitParameters;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.pin.Pin;
import org.packwarden.control.pin.PinFunction;

/** Puts every row of the limit table through its paces. The numbers below come from the documents, not the table. */
class LimitTableTest {
    private static final int OURS = -1;

    /**
     * What the documents say of a limit, and how to provoke it.
     *
     * @param ids enable word and bit, activation and release thresholds, then both delays; empty where none is
     * published
     * @param levels healthy, activation threshold and release threshold; a condition is 0 or 1
     */
    private record Row(
            Limit limit,
            int bit,
            int event,
            int statistic,
            List<Integer> ids,
            List<Double> levels,
            ObjDoubleConsumer<Bench> stimulus) {}

    private static final ObjDoubleConsumer<Bench> ONE_CELL = (bench, volts) -> bench.millivolts[7] = milli(volts);
    private static final ObjDoubleConsumer<Bench> SPREAD = (bench, volts) -> bench.millivolts[7] = 3300 + milli(volts);
    private static final ObjDoubleConsumer<Bench> PACK =
            (bench, volts) -> bench.millivolts[7] = milli(volts) - 15 * 3300;
    private static final ObjDoubleConsumer<Bench> DRAW = (bench, amps) -> bench.amps = -amps;
    private static final ObjDoubleConsumer<Bench> FEED = (bench, amps) -> bench.amps = amps;
    private static final ObjDoubleConsumer<Bench> MODULE =
            (bench, celsius) -> bench.moduleMillicelsius[3] = milli(celsius);
    private static final ObjDoubleConsumer<Bench> CELL = (bench, celsius) -> bench.cellMillicelsius[3] = milli(celsius);
    private static final ObjDoubleConsumer<Bench> NO_DATA = (bench, lost) -> bench.millivolts[2] = lost > 0 ? 0 : 3300;
    private static final List<Double> CONDITION = List.of();
    private static final List<Integer> NONE = List.of();

    // spotless:off
    private static final List<Row> ROWS = List.of(
        new Row(Limit.CELL_UNDER_VOLTAGE, 0, 4, 19, List.of(0x1600, 1, 0x0004, 0x0031, 0x0025, 0x0026),
                List.of(3.3, 2.6, 2.9), ONE_CELL),
        new Row(Limit.CELL_OVER_VOLTAGE, 1, 6, 20, List.of(0x1600, 0, 0x0005, 0x0032, 0x0027, 0x0028),
                List.of(3.3, 3.7, 3.5), ONE_CELL),
        new Row(Limit.DISCHARGE_OVER_CURRENT, 2, 8, 21, List.of(0x1600, 2, 0x1911, OURS, 0x002B, 0x002C),
                List.of(0.0, 120.0, 108.0), DRAW),
        new Row(Limit.CHARGE_OVER_CURRENT, 3, 10, 22, List.of(0x1600, 15, 0x190D, OURS, 0x002D, 0x002E),
                List.of(0.0, 50.0, 45.0), FEED),
        new Row(Limit.MODULE_OVER_HEAT, 4, 12, 23, List.of(0x1600, 3, 0x0006, 0x0033, 0x0029, 0x002A),
                List.of(25.0, 65.0, 52.0), MODULE),
        new Row(Limit.INSULATION_FAULT, 5, 14, 24, List.of(0x1600, 4, OURS, OURS, 0x0049, 0x004A),
                CONDITION, (bench, leak) -> bench.pin(Pin.PIN0, leak > 0)),
        new Row(Limit.NO_CELL_COMMUNICATION, 6, 2, 25, List.of(0x1600, 13, OURS, OURS, 0x002F, 0x0030),
                CONDITION, NO_DATA),
        new Row(Limit.CELL_OVER_HEAT, 11, 42, 45, List.of(0x1604, 7, 0x004B, 0x004C, 0x004D, 0x004E),
                List.of(25.0, 58.0, 48.0), CELL),
        new Row(Limit.NO_CURRENT_SENSOR, 12, 46, 51, NONE,
                CONDITION, (bench, lost) -> bench.currentSensorWorks = lost == 0),
        new Row(Limit.PACK_UNDER_VOLTAGE, 13, 48, 53, NONE, List.of(52.8, 52.2, 52.5), PACK),
        new Row(Limit.PACK_OVER_VOLTAGE, 14, 51, 55, NONE, List.of(52.8, 53.1, 52.9), PACK),
        new Row(Limit.CELL_UNDER_HEAT, 15, 53, 56, NONE, List.of(25.0, -10.0, -4.0), CELL),
        new Row(Limit.CELL_VOLTAGE_DEVIATION, 16, 55, 57, NONE, List.of(0.0, 0.3, 0.1), SPREAD),
        new Row(Limit.PACK_VOLTAGE_DEVIATION, 17, 57, 58, NONE, List.of(0.0, 3.0, 1.0), (bench, volts) -> {
            bench.inputs.packVoltage.state = Validity.VALID;
            bench.inputs.packVoltage.millivolts = 52_800 - milli(volts);
        }),
        new Row(Limit.MODULE_UNDER_HEAT, 18, 59, 59, NONE, List.of(25.0, -5.0, 2.0), MODULE),
        new Row(Limit.TEMPERATURE_SENSOR_LOSS, 19, 61, 60, NONE,
                CONDITION, (bench, lost) -> bench.thermistors[4] = lost > 0 ? Validity.DISCONNECTED : Validity.VALID),
        new Row(Limit.WIRE_BREAK, 20, 63, OURS, NONE, CONDITION, (bench, open) -> bench.openWires[9] = (int) open),
        new Row(Limit.STRING_VOLTAGE_DEVIATION, 21, OURS, OURS, NONE, List.of(0.0, 0.3, 0.1), SPREAD),
        new Row(Limit.LOW_CELL_VOLTAGE_REDUCTION, 0, 16, 26, List.of(0x1600, 6, 0x0008, 0x003A, 0x0034, 0x0035),
                List.of(3.3, 2.9, 3.0), ONE_CELL),
        new Row(Limit.HIGH_DISCHARGE_CURRENT_REDUCTION, 1, 18, 27, List.of(0x1600, 7, 0x190F, OURS, 0x0038, 0x0039),
                List.of(0.0, 100.0, 90.0), DRAW),
        new Row(Limit.HIGH_MODULE_TEMPERATURE_REDUCTION, 2, 20, 28, List.of(0x1600, 8, 0x0015, 0x003B, 0x0036, 0x0037),
                List.of(25.0, 44.0, 40.0), MODULE),
        new Row(Limit.HIGH_CELL_TEMPERATURE_REDUCTION, 5, 44, 46, List.of(0x1604, 8, 0x004F, 0x0050, 0x0051, 0x0052),
                List.of(25.0, 41.0, 38.0), CELL),
        new Row(Limit.CELL_UNDER_VOLTAGE_WARNING, 0, OURS, OURS, NONE, List.of(3.3, 2.9, 3.0), ONE_CELL),
        new Row(Limit.CELL_OVER_VOLTAGE_WARNING, 1, OURS, OURS, NONE, List.of(3.3, 3.6, 3.5), ONE_CELL),
        new Row(Limit.PACK_UNDER_VOLTAGE_WARNING, 2, OURS, OURS, NONE, List.of(52.8, 52.2, 52.5), PACK),
        new Row(Limit.PACK_OVER_VOLTAGE_WARNING, 3, OURS, OURS, NONE, List.of(52.8, 53.1, 52.9), PACK),
        new Row(Limit.DISCHARGE_OVER_CURRENT_WARNING, 4, OURS, OURS, NONE, List.of(0.0, 100.0, 90.0), DRAW),
        new Row(Limit.CHARGE_OVER_CURRENT_WARNING, 5, OURS, OURS, NONE, List.of(0.0, 50.0, 45.0), FEED),
        new Row(Limit.MODULE_UNDER_HEAT_WARNING, 6, OURS, OURS, NONE, List.of(25.0, 8.0, 10.0), MODULE),
        new Row(Limit.MODULE_OVER_HEAT_WARNING, 7, OURS, OURS, NONE, List.of(25.0, 44.0, 40.0), MODULE),
        new Row(Limit.CELL_UNDER_HEAT_WARNING, 8, OURS, OURS, NONE, List.of(25.0, 8.0, 10.0), CELL),
        new Row(Limit.CELL_OVER_HEAT_WARNING, 9, OURS, OURS, NONE, List.of(25.0, 44.0, 40.0), CELL),
        new Row(Limit.CELL_COMMUNICATION_LOSS_WARNING, 11, OURS, OURS, NONE, CONDITION, NO_DATA),
        new Row(Limit.CELL_VOLTAGE_DEVIATION_WARNING, 12, OURS, OURS, NONE, List.of(0.0, 0.2, 0.1), SPREAD));
    // spotless:on

    /** Their signals come from the step's own decisions, or they have no delays. See below and ContactorTest. */
    private static final Set<Limit> TESTED_APART = Set.of(
            Limit.CHARGER_CONNECTED,
            Limit.REDUCTION_ACTIVE_WARNING,
            Limit.PRECHARGE_FAILED,
            Limit.CONTACTOR_WELDED,
            Limit.CONTACTOR_STUCK_OPEN);

    private static int milli(double value) {
        return (int) Math.round(value * 1000);
    }

    @TestFactory
    Stream<DynamicTest> everyRowKeepsItsThresholdsAndDelays() {
        return Limit.ALL.stream()
                .filter(limit -> !TESTED_APART.contains(limit))
                .map(limit -> DynamicTest.dynamicTest(
                        limit.name(),
                        () -> exercise(ROWS.stream()
                                .filter(row -> row.limit() == limit)
                                .findFirst()
                                .orElseThrow())));
    }

    private static void exercise(Row row) {
        Limit limit = row.limit();
        boolean condition = row.levels().isEmpty();
        double healthy = condition ? 0 : row.levels().get(0);
        double activate = condition ? 0 : row.levels().get(1);
        double release = condition ? 1 : row.levels().get(2);
        double hair = condition ? 1 : Math.signum(activate - healthy) * 0.001;
        Bench bench = benchFor(row);
        hold(bench, row, healthy, 1);
        assertTrue(bench.isClosed());

        assertFalse(hold(bench, row, activate, 3), "at the threshold itself");
        assertFalse(hold(bench, row, activate + hair, 0.7), "one tick short of the delay");
        assertFalse(hold(bench, row, activate, 0.01));
        assertFalse(hold(bench, row, activate + hair, 0.7), "a break starts the delay over");
        assertTrue(hold(bench, row, activate + hair, 0.01));
        assertEquals(1L << row.bit(), limit.kind().flags(bench.status.activeLimits));
        assertEquals(limit.kind() != LimitKind.PROTECTION, bench.isClosed());
        assertEquals(limit.kind() == LimitKind.REDUCTION, bench.is(PinFunction.POWER_REDUCTION));
        int event = row.event() == OURS ? limit.activationEvent() : row.event();
        assertEquals(event, bench.events().get(0));

        assertTrue(hold(bench, row, release, 6), "at the release threshold itself");
        assertTrue(hold(bench, row, release - hair, 4), "one tick short of the release delay");
        assertTrue(hold(bench, row, release, 0.01));
        assertTrue(hold(bench, row, release - hair, 4), "a break starts the release delay over");
        assertFalse(hold(bench, row, release - hair, 0.01));
        assertTrue(bench.isClosed());
        assertEquals(event + 1, bench.events().get(0));
        assertEquals(1, bench.count(row.statistic() == OURS ? limit.statistic() : row.statistic()));

        bench.set(
                row.ids().isEmpty()
                        ? limit.qualifiedLabel() + ".enabled=false"
                        : "0x%04X=0".formatted(row.ids().get(0)));
        assertFalse(hold(bench, row, activate + hair, 3), "switched off");
    }

    private static boolean hold(Bench bench, Row row, double level, double seconds) {
        row.stimulus().accept(bench, level);
        return bench.run(seconds).status.isActive(row.limit());
    }

    /** Only the row's limit is on, with delays of 0.7 s and 4 s, set through the vendor's IDs where there are any. */
    private static Bench benchFor(Row row) {
        List<String> settings = new ArrayList<>(List.of("pin0.function=leakage"));
        Limit.ALL.forEach(limit -> settings.add(limit.qualifiedLabel() + ".enabled=false"));
        if (row.limit() == Limit.STRING_VOLTAGE_DEVIATION) {
            settings.add("pack.strings=2");
        }
        String name = row.limit().qualifiedLabel();
        List<Integer> ids = row.ids();
        if (ids.isEmpty()) {
            settings.addAll(
                    List.of(name + ".enabled=true", name + ".activation_delay_s=0.7", name + ".release_delay_s=4"));
        } else {
            settings.addAll(List.of(raw(ids.get(0), 1L << ids.get(1)), raw(ids.get(4), 7), raw(ids.get(5), 4)));
        }
        for (int which = 1; which < row.levels().size(); which++) {
            LimitParameters parameters = row.limit().parameters();
            double level = row.levels().get(which);
            Parameter threshold =
                    which == 1 ? parameters.activate() : parameters.release().orElse(null);
            if (threshold != null && ids.isEmpty()) {
                settings.add(threshold.name() + "=" + level);
            } else if (threshold != null) {
                settings.add(raw(
                        ids.get(1 + which),
                        Math.round(
                                switch (threshold.unit()) {
                                    case VOLT -> level * 100 - 200;
                                    case CELSIUS -> level + 100;
                                    default -> level * 10;
                                })));
            }
        }
        return new Bench(settings.toArray(String[]::new));
    }

    private static String raw(int id, long value) {
        return "0x%04X=%d".formatted(id, value);
    }

    @Test
    void aConnectedChargerOpensTheContactorWithoutDelay() {
        Bench bench = new Bench().run(1);
        assertFalse(bench.pin(Pin.PIN4, true).tick().isClosed());
        assertEquals(1 << 10, LimitKind.PROTECTION.flags(bench.status.activeLimits));
        assertTrue(bench.run(1).pin(Pin.PIN4, false).tick().isClosed());
    }

    @Test
    void anyReductionRaisesItsWarningAfterTheDelays() {
        Bench bench = new Bench(
                        "0x0038=0",
                        "0x0039=0",
                        "warning.reduction_active.activation_delay_s=0.5",
                        "warning.reduction_active.release_delay_s=2")
                .run(1);
        bench.amps = -170;
        assertFalse(bench.run(0.51).status.isActive(Limit.REDUCTION_ACTIVE_WARNING));
        assertTrue(bench.tick().status.isActive(Limit.REDUCTION_ACTIVE_WARNING));
        bench.amps = 0;
        assertTrue(bench.run(2.01).status.isActive(Limit.REDUCTION_ACTIVE_WARNING));
        assertFalse(bench.tick().status.isActive(Limit.REDUCTION_ACTIVE_WARNING));
    }

    @Test
    void theMini3ShipsWithTheLimitsOffThatItsManualNames() {
        ParameterValues mini3 = new ParameterTable(Profile.MINI3).defaults();
        assertEquals(
                Set.of(
                        Limit.CELL_OVER_HEAT,
                        Limit.NO_CURRENT_SENSOR,
                        Limit.TEMPERATURE_SENSOR_LOSS,
                        Limit.PACK_UNDER_VOLTAGE,
                        Limit.STRING_VOLTAGE_DEVIATION,
                        Limit.HIGH_CELL_TEMPERATURE_REDUCTION,
                        Limit.PACK_UNDER_VOLTAGE_WARNING),
                Limit.ALL.stream()
                        .filter(limit -> !mini3.isOn(limit.parameters().enabled()))
                        .collect(Collectors.toSet()));
    }

    @Test
    void noTwoRowsShareAFlagEventOrStatistic() {
        assertEquals(
                Limit.ALL.size(), Limit.ALL.stream().map(Limit::mask).distinct().count());
        assertEquals(
                2L * Limit.ALL.size(),
                Limit.ALL.stream()
                        .flatMap(limit -> Stream.of(limit.activationEvent(), limit.releaseEvent()))
                        .distinct()
                        .count());
        assertEquals(
                Statistic.ALL.size(),
                Statistic.ALL.stream().map(Statistic::id).distinct().count());
    }
}
