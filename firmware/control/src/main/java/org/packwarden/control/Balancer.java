package org.packwarden.control;

import java.util.Arrays;
import org.packwarden.control.charging.ChargingStage;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.InverterType;
import org.packwarden.control.parameter.ParameterValues;

/** Sets the balancing threshold, and from it each cell's share of the balancing current. */
final class Balancer {
    /** A cell bleeds fully this far above the threshold. */
    static final int BAND_MILLIVOLTS = 10;

    private static final int EARLY_MILLIVOLTS = 5;

    /** Balancing has stopped this far below the module over-heat limit. */
    private static final int HEAT_CLEARANCE_MILLICELSIUS = 2000;

    private boolean bleeding = true;

    void update(Status status, boolean chargerPaused, int[] duties) {
        int threshold = threshold(status, chargerPaused);
        status.charging.balancingThresholdMillivolts = threshold;
        CellValues cells = status.cellMillivolts;
        if (!status.cellDataReady || status.store == StoreHealth.UNREADABLE || cells.max() <= threshold) {
            if (bleeding) {
                Arrays.fill(duties, 0);
                bleeding = false;
            }
            return;
        }
        bleeding = true;
        ParameterValues parameters = status.parameters;
        int none = ChargeTargets.activateAt(Limit.MODULE_OVER_HEAT, parameters) - HEAT_CLEARANCE_MILLICELSIUS;
        int whole =
                Math.min(none - 1000, ChargeTargets.activateAt(Limit.HIGH_MODULE_TEMPERATURE_REDUCTION, parameters));
        int maxDuty = parameters.get(ChargingSettings.MAX_BALANCING_DUTY);
        for (int cell = 0; cell < duties.length; cell++) {
            int duty = Taper.of(maxDuty, cells.value(cell), threshold, threshold + BAND_MILLIVOLTS);
            boolean known = status.moduleMillicelsius.validity(cell) == Validity.VALID;
            duties[cell] = known
                    ? Math.min(duty, Taper.of(maxDuty, status.moduleMillicelsius.value(cell), none, whole))
                    : duty;
        }
    }

    private static int threshold(Status status, boolean chargerPaused) {
        ParameterValues parameters = status.parameters;
        CellValues cells = status.cellMillivolts;
        int full = ChargeTargets.fullCellMillivolts(parameters);
        int allowed = parameters.get(ChargingSettings.ALLOWED_DISBALANCE);
        if (!cells.isValid()) {
            return full;
        }
        if (chargerPaused && ChargerType.of(parameters) == ChargerType.ON_OFF) {
            // Just inside the allowed disbalance, or the cells would come to rest on its edge.
            int level = cells.min() + Math.max(0, allowed - EARLY_MILLIVOLTS);
            return Math.min(full, Math.max(level, full - parameters.get(ChargingSettings.BALANCING_RANGE)));
        }
        boolean charging = status.charging.stage == ChargingStage.MAIN
                || (InverterType.of(parameters) != InverterType.NONE
                        && !status.charging.connected
                        && status.packMicroamps >= 0);
        if (charging
                && cells.max() > parameters.get(ChargingSettings.EARLY_BALANCING)
                && cells.max() - cells.min() > allowed) {
            // Without a charger nothing makes up for the bleeding, so it stops where early balancing starts.
            int floor = status.charging.connected ? 0 : parameters.get(ChargingSettings.EARLY_BALANCING);
            return Math.min(full, Math.max(floor, cells.min() + EARLY_MILLIVOLTS));
        }
        return full;
    }
}
