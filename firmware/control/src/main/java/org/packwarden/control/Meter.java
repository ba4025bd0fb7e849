package org.packwarden.control;

import org.packwarden.control.ledger.Integral;
import org.packwarden.control.ledger.Ledger;
import org.packwarden.control.ledger.Statistic;
import org.packwarden.control.ledger.Statistics;
import org.packwarden.control.ledger.Total;
import org.packwarden.control.measure.CellValues;

/** Counts charge and energy over the time that really passed, and keeps the extremes of what was measured. */
final class Meter {
    private final Integral microcoulombsIn = new Integral();
    private final Integral microcoulombsOut = new Integral();
    private final Integral millijoulesIn = new Integral();
    private final Integral millijoulesOut = new Integral();

    void update(Status status, long elapsedMicros) {
        count(status, elapsedMicros);
        keepExtremes(status);
    }

    private void count(Status status, long elapsedMicros) {
        Ledger ledger = status.ledger;
        Statistics statistics = ledger.statistics;
        long microamps = Math.abs(status.packMicroamps);
        // Through a gap in the cell data the last pack voltage is the best guess for energy.
        long milliwatts = microamps * status.packMillivolts / 1_000_000;
        if (status.packMicroamps > 0) {
            long microcoulombs = microcoulombsIn.add(microamps, elapsedMicros);
            long millijoules = millijoulesIn.add(milliwatts, elapsedMicros);
            ledger.charge.add(microcoulombs);
            ledger.trip.chargeMillijoules += ledger.trip.chargerConnected ? millijoules : 0;
            statistics.add(Total.CHARGE_MICROCOULOMBS, microcoulombs);
            statistics.add(Total.CHARGE_MILLIJOULES, millijoules);
            statistics.add(Total.CHARGE_MICROS, elapsedMicros);
        } else if (status.packMicroamps < 0) {
            long microcoulombs = microcoulombsOut.add(microamps, elapsedMicros);
            long millijoules = millijoulesOut.add(milliwatts, elapsedMicros);
            ledger.charge.add(-microcoulombs);
            ledger.trip.dischargeMillijoules += ledger.trip.chargerConnected ? 0 : millijoules;
            statistics.add(Total.DISCHARGE_MICROCOULOMBS, microcoulombs);
            statistics.add(Total.DISCHARGE_MILLIJOULES, millijoules);
            statistics.add(Total.DISCHARGE_MICROS, elapsedMicros);
        }
    }

    private static void keepExtremes(Status status) {
        Statistics statistics = status.ledger.statistics;
        long now = status.timestamp;
        if (status.packMicroamps != 0) {
            Statistic peak = status.packMicroamps > 0 ? Statistic.MAX_CHARGE_CURRENT : Statistic.MAX_DISCHARGE_CURRENT;
            statistics.keepHighest(peak, (int) Math.abs(status.packMicroamps / 1000), 0, 0, now);
        }
        if (status.cellMillivolts.isValid()) {
            statistics.keepLowest(Statistic.MIN_PACK_VOLTAGE, status.packMillivolts, 0, now);
            statistics.keepHighest(Statistic.MAX_PACK_VOLTAGE, status.packMillivolts, 0, 0, now);
        }
        keepExtremes(
                status,
                status.cellMillivolts,
                Statistic.MIN_CELL_VOLTAGE,
                Statistic.MAX_CELL_VOLTAGE,
                Statistic.CELL_VOLTAGE_SPREAD);
        keepExtremes(
                status,
                status.moduleMillicelsius,
                Statistic.MIN_MODULE_TEMPERATURE,
                Statistic.MAX_MODULE_TEMPERATURE,
                Statistic.MODULE_TEMPERATURE_SPREAD);
        keepExtremes(
                status,
                status.cellMillicelsius,
                Statistic.MIN_CELL_TEMPERATURE,
                Statistic.MAX_CELL_TEMPERATURE,
                Statistic.CELL_TEMPERATURE_SPREAD);
    }

    private static void keepExtremes(Status status, CellValues cells, Statistic min, Statistic max, Statistic spread) {
        if (cells.hasAny()) {
            Statistics statistics = status.ledger.statistics;
            statistics.keepLowest(min, cells.min(), cells.minCell(), status.timestamp);
            statistics.keepHighest(max, cells.max(), cells.maxCell(), 0, status.timestamp);
            statistics.keepHighest(spread, cells.max() - cells.min(), cells.minCell(), cells.min(), status.timestamp);
        }
    }
}
