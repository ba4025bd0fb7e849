package org.packwarden.control;

import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.limit.LimitMonitor;
import org.packwarden.control.limit.Signal;
import org.packwarden.control.limit.Signals;
import org.packwarden.control.limit.Signals.Coverage;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.measure.VoltageSample;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.pin.PinFunction;

/** Feeds the limit table its signals, and logs and counts what it decides. */
final class LimitStage {
    private static final Limit[] LIMITS = Limit.values();

    private final Signals signals = new Signals();
    private final LimitMonitor monitor;

    LimitStage(Status status) {
        monitor = new LimitMonitor(status.parameters);
        // What stands from the start has not tripped, and is not logged.
        status.activeLimits = monitor.active();
        status.pendingLimits = 0;
    }

    void configure(ParameterValues parameters) {
        monitor.configure(parameters);
    }

    void update(Inputs inputs, Status status, boolean prechargeTimedOut) {
        readVoltages(inputs.packVoltage, status);
        readTemperatures(status);
        readCurrent(status);
        readConditions(status);
        signals.set(Signal.PRECHARGE_TIMED_OUT, prechargeTimedOut);
        monitor.update(signals, status.nowMicros);
        long changed = monitor.active() ^ status.activeLimits;
        status.activeLimits = monitor.active();
        status.pendingLimits = monitor.pending();
        if (changed != 0) {
            log(changed, status);
        }
    }

    private void readVoltages(VoltageSample measuredPack, Status status) {
        CellValues cells = status.cellMillivolts;
        Coverage some = coverage(cells);
        signals.set(Signal.MIN_CELL_VOLTAGE, cells.min(), some);
        signals.set(Signal.MAX_CELL_VOLTAGE, cells.max(), some);
        signals.set(Signal.CELL_VOLTAGE_SPREAD, cells.max() - cells.min(), some);
        Coverage all = cells.isValid() ? Coverage.COMPLETE : Coverage.NONE;
        signals.set(Signal.PACK_VOLTAGE, status.packMillivolts, all);
        signals.set(Signal.STRING_VOLTAGE_SPREAD, status.stringSpreadMillivolts, all);
        // An input that is there and gives nothing confirms no sum.
        int mismatch =
                measuredPack.isValid() ? Math.abs(measuredPack.millivolts - status.packMillivolts) : Integer.MAX_VALUE;
        signals.set(
                Signal.PACK_VOLTAGE_MISMATCH, mismatch, measuredPack.state == Validity.ABSENT ? Coverage.NONE : all);
    }

    private void readTemperatures(Status status) {
        CellValues modules = status.moduleMillicelsius;
        signals.set(Signal.MIN_MODULE_TEMPERATURE, modules.min(), coverage(modules));
        signals.set(Signal.MAX_MODULE_TEMPERATURE, modules.max(), coverage(modules));
        CellValues cells = status.cellMillicelsius;
        signals.set(Signal.MIN_CELL_TEMPERATURE, cells.min(), coverage(cells));
        signals.set(Signal.MAX_CELL_TEMPERATURE, cells.max(), coverage(cells));
        // A silent bus says nothing about the sensors behind it.
        boolean heard = cells.validity().compareTo(Validity.STALE) < 0;
        int lost = cells.validity().compareTo(Validity.VALID) > 0 ? 1 : 0;
        signals.set(Signal.TEMPERATURE_SENSOR_LOST, lost, heard ? Coverage.COMPLETE : Coverage.NONE);
    }

    private void readCurrent(Status status) {
        boolean valid = status.currentValidity == Validity.VALID;
        Coverage coverage = valid ? Coverage.COMPLETE : Coverage.PARTIAL;
        int milliamps = (int) (status.packMicroamps / 1000);
        signals.set(Signal.DISCHARGE_CURRENT, -milliamps, coverage);
        signals.set(Signal.CHARGE_CURRENT, milliamps, coverage);
        signals.set(Signal.CURRENT_LOST, !valid);
    }

    private void readConditions(Status status) {
        signals.set(Signal.CELL_DATA_LOST, !status.cellDataReady);
        signals.set(Signal.WIRE_OPEN, status.openWires.max(), coverage(status.openWires));
        signals.set(Signal.LEAKAGE, status.isActive(PinFunction.LEAKAGE));
        signals.set(Signal.CHARGER_CONNECTED, status.charging.connected);
        signals.set(Signal.REDUCTION_ACTIVE, (status.activeLimits & LimitKind.REDUCTION.mask()) != 0);
        boolean hasFeedback = (status.mappedFunctions & PinFunction.CONTACTOR_FEEDBACK.mask()) != 0;
        boolean closed = status.isActive(PinFunction.CONTACTOR_FEEDBACK);
        boolean driven = status.contactor == ContactorState.CLOSED;
        signals.set(Signal.CONTACTOR_CLOSED_UNBIDDEN, hasFeedback && closed && !driven);
        signals.set(Signal.CONTACTOR_OPEN_UNBIDDEN, hasFeedback && !closed && driven);
    }

    private static Coverage coverage(CellValues values) {
        if (values.isValid()) {
            return Coverage.COMPLETE;
        }
        return values.hasAny() ? Coverage.PARTIAL : Coverage.NONE;
    }

    private static void log(long changed, Status status) {
        for (Limit limit : LIMITS) {
            if ((changed & limit.mask()) == 0) {
                continue;
            }
            if (status.isActive(limit)) {
                status.log(limit.activationEvent());
                status.ledger.statistics.count(limit.statistic(), status.timestamp);
            } else {
                status.log(limit.releaseEvent());
            }
        }
    }
}
