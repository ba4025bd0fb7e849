package org.packwarden.control.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packwarden.control.parameter.Coding;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Unit;

/** The parameters that a row of the limit table brings with it. */
public final class LimitParameters {
    private static final int DEFAULT_HYSTERESIS_PERCENT = 10;

    private final List<Parameter> rows = new ArrayList<>();
    private final Parameter enabled;
    private @Nullable Parameter activate;
    private @Nullable Parameter release;
    private @Nullable Parameter hysteresis;
    private @Nullable Parameter activationDelay;
    private @Nullable Parameter releaseDelay;

    LimitParameters(String name, LimitRow row) {
        Parameter.Row flag = Parameter.flag(name + ".enabled", row.enableCoding, false);
        row.enabledOn.forEach(profile -> flag.on(profile, 1));
        enabled = flag.only(row.profiles).into(rows, "Whether the limit acts.");
        if (row.signal.scale != Signal.Scale.CONDITION) {
            addThresholds(name, row);
        }
        if (row.hasDelays) {
            Coding tenths = Coding.scaled(row.activationDelayId, 100);
            activationDelay = Parameter.number(
                            name + ".activation_delay", Unit.SECOND, tenths, 0, 25.5, row.activationSeconds)
                    .only(row.profiles)
                    .into(rows, "How long the fault must last.");
            Coding seconds = Coding.scaled(row.releaseDelayId, 1000);
            releaseDelay = Parameter.number(name + ".release_delay", Unit.SECOND, seconds, 0, 255, row.releaseSeconds)
                    .only(row.profiles)
                    .into(rows, "How long it must be gone.");
        }
    }

    private void addThresholds(String name, LimitRow row) {
        Signal.Scale scale = row.signal.scale;
        activate = scale.threshold(name + ".activate", row.activateId, row.activateAt)
                .only(row.profiles)
                .into(rows, "It activates " + (row.tripsBelow ? "below" : "above") + " this.");
        if (scale == Signal.Scale.CURRENT) {
            // The vendor's clients know one threshold for a current. A share of it can never be in the wrong order.
            Coding percent = Coding.scaled(row.releaseId, 100);
            hysteresis = Parameter.number(
                            name + ".hysteresis", Unit.PERCENT, percent, 0, 90, DEFAULT_HYSTERESIS_PERCENT)
                    .only(row.profiles)
                    .into(rows, "It releases this far below the threshold.");
        } else {
            release = scale.threshold(name + ".release", row.releaseId, row.releaseAt)
                    .only(row.profiles)
                    .into(rows, "It releases " + (row.tripsBelow ? "above" : "below") + " this.");
        }
    }

    public List<Parameter> rows() {
        return List.copyOf(rows);
    }

    public Parameter enabled() {
        return enabled;
    }

    /** The activation threshold of a limit that has one. */
    public Parameter activate() {
        return Objects.requireNonNull(activate);
    }

    public Optional<Parameter> release() {
        return Optional.ofNullable(release);
    }

    public Parameter activationDelay() {
        return Objects.requireNonNull(activationDelay);
    }

    public Parameter releaseDelay() {
        return Objects.requireNonNull(releaseDelay);
    }

    int activateAt(ParameterValues values) {
        return activate == null ? 0 : values.get(activate);
    }

    /** The release threshold, also where it follows from a hysteresis. */
    public int releaseAt(ParameterValues values) {
        if (hysteresis != null) {
            return (int) (activateAt(values) * (10_000L - values.get(hysteresis)) / 10_000);
        }
        return release == null ? 1 : values.get(release);
    }

    long activationDelayMicros(ParameterValues values) {
        return activationDelay == null ? 0 : values.micros(activationDelay);
    }

    long releaseDelayMicros(ParameterValues values) {
        return releaseDelay == null ? 0 : values.micros(releaseDelay);
    }
}
