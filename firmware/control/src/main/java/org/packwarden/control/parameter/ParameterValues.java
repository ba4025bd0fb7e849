package org.packwarden.control.parameter;

import java.util.List;
import java.util.Map;

/** A value for every parameter, in held units. It never changes, so threads share it freely. */
public final class ParameterValues {
    private final Profile profile;
    private final int[] slots;

    private ParameterValues(Profile profile, int[] slots) {
        this.profile = profile;
        this.slots = slots;
    }

    /** The profile's defaults for the given parameters. Any other reads as 0, which switches a feature off. */
    public static ParameterValues defaults(Profile profile, List<Parameter> parameters) {
        int[] slots = new int[Coding.SLOTS];
        for (Parameter parameter : parameters) {
            slots[parameter.slot] = parameter.range(profile).initial();
        }
        return new ParameterValues(profile, slots);
    }

    public Profile profile() {
        return profile;
    }

    public int get(Parameter parameter) {
        return slots[parameter.slot];
    }

    public boolean isOn(Parameter flag) {
        return get(flag) != 0;
    }

    /** The value of a parameter in seconds, in the step's unit of time. */
    public long micros(Parameter duration) {
        return get(duration) * 1000L;
    }

    /** A copy with changes, unchecked. */
    public ParameterValues with(Map<Parameter, Integer> changes) {
        int[] changed = slots.clone();
        changes.forEach((parameter, value) -> changed[parameter.slot] = value);
        return new ParameterValues(profile, changed);
    }
}
