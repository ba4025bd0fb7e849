package org.packwarden.control;

import org.packwarden.control.ledger.Events;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;

/** Lifts the under-voltage protections for a while when the ignition is turned quickly, to get a vehicle to safety. */
final class CutoffOverride {
    static final long LIFTED = Limit.CELL_UNDER_VOLTAGE.mask() | Limit.PACK_UNDER_VOLTAGE.mask();

    /** The times of the latest edges, newest first. */
    private final long[] edgeMicros =
            new long[Settings.OVERRIDE_EDGES.range(Profile.G1).max()];

    private int edges;
    private boolean hasIgnition;
    private boolean ignition;
    private long endsAtMicros;

    void update(Status status) {
        ParameterValues parameters = status.parameters;
        boolean enabled = parameters.isOn(Settings.OVERRIDE);
        boolean edge = hasIgnition && ignition != status.isActive(PinFunction.IGNITION);
        hasIgnition = true;
        ignition = status.isActive(PinFunction.IGNITION);
        if (status.overrideActive) {
            if (!enabled || status.nowMicros >= endsAtMicros) {
                status.overrideActive = false;
                status.log(Events.OVERRIDE_ENDED);
            }
        } else if (enabled && edge && completesSeries(status.nowMicros, parameters)) {
            edges = 0;
            endsAtMicros = status.nowMicros + parameters.micros(Settings.OVERRIDE_DURATION);
            status.overrideActive = true;
            status.log(Events.OVERRIDE_STARTED);
        }
    }

    private boolean completesSeries(long nowMicros, ParameterValues parameters) {
        System.arraycopy(edgeMicros, 0, edgeMicros, 1, edgeMicros.length - 1);
        edgeMicros[0] = nowMicros;
        edges = Math.min(edges + 1, edgeMicros.length);
        int needed = parameters.get(Settings.OVERRIDE_EDGES);
        return edges >= needed && nowMicros - edgeMicros[needed - 1] <= parameters.micros(Settings.OVERRIDE_WINDOW);
    }
}
