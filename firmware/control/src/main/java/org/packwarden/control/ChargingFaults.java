package org.packwarden.control;

import org.packwarden.control.charging.ChargingError;
import org.packwarden.control.charging.ChargingStage;
import org.packwarden.control.charging.ChargingStatus;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;

/** The conditions that end charging. The critical ones are checked here whichever protections are switched off. */
final class ChargingFaults {
    /** Protections that charging cures, or that concern the main contactor alone. */
    private static final long HARMLESS = Limit.CELL_UNDER_VOLTAGE.mask()
            | Limit.PACK_UNDER_VOLTAGE.mask()
            | Limit.CHARGER_CONNECTED.mask()
            | Limit.CELL_UNDER_HEAT.mask()
            | Limit.MODULE_UNDER_HEAT.mask()
            | Limit.NO_CELL_COMMUNICATION.mask()
            | Limit.PRECHARGE_FAILED.mask()
            | Limit.CONTACTOR_WELDED.mask()
            | Limit.CONTACTOR_STUCK_OPEN.mask();

    static final long STOPPING_PROTECTIONS = LimitKind.PROTECTION.mask() & ~HARMLESS;

    private ChargingFaults() {}

    static ChargingError find(Status status) {
        ParameterValues parameters = status.parameters;
        ChargingStatus charging = status.charging;
        ChargingError standing = charging.stage == ChargingStage.ERROR ? charging.lastError : ChargingError.NONE;
        if (status.cellMillivolts.size() != parameters.get(Settings.CELLS)) {
            return ChargingError.CELL_COUNT_MISMATCH;
        }
        boolean wasHigh = standing == ChargingError.OVER_VOLTAGE;
        if (exceeds(status.cellMillivolts, Limit.CELL_OVER_VOLTAGE, wasHigh, parameters)
                || (status.cellMillivolts.isValid()
                        && status.packMillivolts > ChargeTargets.activateAt(Limit.PACK_OVER_VOLTAGE, parameters))) {
            return ChargingError.OVER_VOLTAGE;
        }
        boolean wasHot = standing == ChargingError.TOO_HOT;
        if (exceeds(status.moduleMillicelsius, Limit.MODULE_OVER_HEAT, wasHot, parameters)
                || exceeds(status.cellMillicelsius, Limit.CELL_OVER_HEAT, wasHot, parameters)) {
            return ChargingError.TOO_HOT;
        }
        if (!status.cellDataReady && !charging.restoring) {
            return lostCells(status);
        }
        if ((status.activeLimits & STOPPING_PROTECTIONS) != 0
                || status.store == StoreHealth.UNREADABLE
                || (status.cellDataReady && status.cellMillicelsius.validity().compareTo(Validity.VALID) > 0)
                || charging.chargers.connected(status.nowMicros) > parameters.get(ChargingSettings.CHARGER_COUNT)) {
            return ChargingError.PROTECTION;
        }
        return status.cellDataReady && status.balancingRates.validity() == Validity.STALE
                ? ChargingError.BALANCING_NOT_SET
                : ChargingError.NONE;
    }

    /** Once exceeded, the limit holds down to its release threshold, so that the charger's contactor does not cycle. */
    private static boolean exceeds(CellValues values, Limit limit, boolean already, ParameterValues parameters) {
        int threshold =
                already ? limit.parameters().releaseAt(parameters) : ChargeTargets.activateAt(limit, parameters);
        return values.hasAny() && values.max() > threshold;
    }

    private static ChargingError lostCells(Status status) {
        if (ChargerType.of(status.parameters) == ChargerType.ON_OFF) {
            return ChargingError.NO_CELLS_WITH_ON_OFF_CHARGER;
        }
        ChargingStatus charging = status.charging;
        ChargingStage stage = charging.stage == ChargingStage.ERROR ? charging.stageBeforeError : charging.stage;
        if (stage == ChargingStage.PRE_HEATING) {
            return ChargingError.CELLS_LOST_WHILE_HEATING;
        }
        return stage.compareTo(ChargingStage.MAIN) >= 0
                ? ChargingError.CELLS_LOST_WHILE_CHARGING
                : ChargingError.NO_CELLS_AT_START;
    }
}
