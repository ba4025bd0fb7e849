package org.packwarden.control;

import org.packwarden.control.charging.ChargingStage;
import org.packwarden.control.ledger.Statistic;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.VoltageSample;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;

/** Every output but those of the main contactor and the charger. */
final class Auxiliaries {
    private static final int BAND_MILLICELSIUS = 1000;
    private static final int DCDC_HYSTERESIS_MILLIVOLTS = 10;
    private static final long DCDC_PAUSE_MICROS = 10_000_000;
    private static final long MICROS_PER_HOUR = 3_600_000_000L;

    /** Where a heater that was forced on stops. */
    private static final int FORCED_TARGET_MILLICELSIUS = 30_000;

    /** The protections that tell of a fault in the unit or its wiring, as opposed to the battery. */
    private static final long OWN_FAULTS = Limit.NO_CELL_COMMUNICATION.mask()
            | Limit.NO_CURRENT_SENSOR.mask()
            | Limit.TEMPERATURE_SENSOR_LOSS.mask()
            | Limit.WIRE_BREAK.mask()
            | Limit.PACK_VOLTAGE_DEVIATION.mask()
            | Limit.PRECHARGE_FAILED.mask()
            | Limit.CONTACTOR_WELDED.mask()
            | Limit.CONTACTOR_STUCK_OPEN.mask();

    /** The protections under which heating would do harm, or be done blind. */
    private static final long NO_HEATING = Limit.CELL_OVER_HEAT.mask()
            | Limit.MODULE_OVER_HEAT.mask()
            | Limit.TEMPERATURE_SENSOR_LOSS.mask()
            | Limit.CELL_UNDER_VOLTAGE.mask();

    private boolean measured;
    private boolean cold;
    private long forcedUntilMicros;
    private long dcdcPausedUntilMicros;
    private int gaugeDutyPermyriad;

    void update(VoltageSample supply, Status status) {
        // No output may pulse between power-on and the first valid measurement.
        measured |= status.cellDataReady;
        if (!measured) {
            status.setActive(PinFunction.FAILURE, status.hasHadTimeToMeasure());
            return;
        }
        status.setActive(
                PinFunction.FAILURE, (status.activeLimits & OWN_FAULTS) != 0 || status.store != StoreHealth.GOOD);
        status.setActive(PinFunction.POWER_REDUCTION, (status.activeLimits & LimitKind.REDUCTION.mask()) != 0);
        status.setActive(PinFunction.CHARGING_INTERLOCK, status.charging.connected);
        if (status.cellMillivolts.isValid()) {
            status.setActive(
                    PinFunction.EQUALISATION,
                    status.stringSpreadMillivolts > status.parameters.get(Settings.EQUALISE_ABOVE));
        }
        heater(status);
        fan(status);
        dcdc(status);
        supply(supply, status);
        indicators(status);
    }

    int gaugeDutyPermyriad() {
        return gaugeDutyPermyriad;
    }

    void forceHeater(boolean on, Status status) {
        forcedUntilMicros = on ? status.nowMicros + MICROS_PER_HOUR : 0;
    }

    private void heater(Status status) {
        ChargingStage stage = status.charging.stage;
        boolean on = wantsClimateHeat(status) || stage == ChargingStage.PRE_HEATING;
        on &= stage != ChargingStage.ERROR && status.cellDataReady;
        if (on && !status.isActive(PinFunction.HEATER) && (status.mappedFunctions & PinFunction.HEATER.mask()) != 0) {
            status.count(Statistic.HEATER_STARTS);
        }
        status.setActive(PinFunction.HEATER, on);
    }

    private boolean wantsClimateHeat(Status status) {
        ParameterValues parameters = status.parameters;
        boolean charger = status.charging.connected;
        boolean forced = status.nowMicros < forcedUntilMicros;
        int target = forced
                ? FORCED_TARGET_MILLICELSIUS
                : parameters.get(charger ? Settings.CLIMATE_CHARGING : Settings.CLIMATE_NORMAL);
        int coldest = status.coldestMillicelsius();
        cold = coldest < target - BAND_MILLICELSIUS || (cold && coldest <= target + BAND_MILLICELSIUS);
        long limitMicros = parameters.get(Settings.CLIMATE_MAX_WITHOUT_CHARGER) * MICROS_PER_HOUR;
        return (forced || parameters.isOn(Settings.CLIMATE))
                && cold
                && status.store != StoreHealth.UNREADABLE
                && (status.activeLimits & NO_HEATING) == 0
                && status.ledger.charge.socPermyriad() >= parameters.get(Settings.CLIMATE_MIN_SOC)
                && status.cellMillivolts.min()
                        >= parameters.get(Limit.CELL_UNDER_VOLTAGE.parameters().activate())
                && (charger
                        || forced
                        || limitMicros == 0
                        || status.nowMicros - status.chargerChangedAtMicros <= limitMicros);
    }

    /** A fan that is running keeps running while the temperatures are unknown. */
    private static void fan(Status status) {
        int onAbove = status.parameters.get(Settings.FAN_ON);
        if (status.hottestMillicelsius() > onAbove) {
            status.setActive(PinFunction.FAN, true);
        } else if (status.cellDataReady && status.hottestMillicelsius() <= onAbove - BAND_MILLICELSIUS) {
            status.setActive(PinFunction.FAN, false);
        }
    }

    /** It keeps its state without cell data, since it may be what powers the unit. */
    private void dcdc(Status status) {
        CellValues cells = status.cellMillivolts;
        int threshold = status.parameters.get(status.isAwake() ? Settings.DCDC_ACTIVE : Settings.DCDC_SLEEP);
        if (status.isActive(PinFunction.DCDC)) {
            if (cells.hasAny() && cells.min() <= threshold) {
                status.setActive(PinFunction.DCDC, false);
                dcdcPausedUntilMicros = status.nowMicros + DCDC_PAUSE_MICROS;
            }
        } else if (cells.isValid()
                && cells.min() > threshold + DCDC_HYSTERESIS_MILLIVOLTS
                && status.nowMicros >= dcdcPausedUntilMicros) {
            status.setActive(PinFunction.DCDC, true);
        }
    }

    private static void supply(VoltageSample supply, Status status) {
        ParameterValues parameters = status.parameters;
        boolean mapped = (status.mappedFunctions & PinFunction.SUPPLY_SENSE.mask()) != 0;
        status.setActive(PinFunction.SUPPLY_SENSE, mapped && supply.isValid());
        long millivolts = (long) supply.millivolts * parameters.get(Settings.SUPPLY_DIVIDER) / 1000;
        if (!mapped || (supply.isValid() && millivolts > parameters.get(Settings.SUPPLY_RELEASE))) {
            status.setActive(PinFunction.SUPPLY_LOW, false);
        } else if (supply.isValid() && millivolts < parameters.get(Settings.SUPPLY_ACTIVATE)) {
            status.setActive(PinFunction.SUPPLY_LOW, true);
        }
    }

    private void indicators(Status status) {
        ParameterValues parameters = status.parameters;
        CellValues cells = status.cellMillivolts;
        int low = parameters.get(Limit.LOW_CELL_VOLTAGE_REDUCTION.parameters().activate());
        status.setActive(
                PinFunction.BATTERY_LOW,
                cells.hasAny() && cells.min() < low && (cells.average() < low || pulse(50, 400, status)));
        status.setActive(
                PinFunction.BUZZER,
                status.charging.stage == ChargingStage.ERROR
                        ? pulse(350, 150, status)
                        : status.isActive(Limit.LOW_CELL_VOLTAGE_REDUCTION) && pulse(250, 250, status));

        int socPermyriad = status.ledger.charge.socPermyriad();
        int empty = parameters.get(Settings.GAUGE_EMPTY);
        gaugeDutyPermyriad = (empty * 10_000 + (parameters.get(Settings.GAUGE_FULL) - empty) * socPermyriad) / 255;
        status.setActive(PinFunction.SOC_GAUGE, socPermyriad > 0);
    }

    private static boolean pulse(int onMillis, int offMillis, Status status) {
        return status.nowMicros / 1000 % (onMillis + offMillis) < onMillis;
    }
}
