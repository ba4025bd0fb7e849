package org.packwarden.control;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.packwarden.control.access.AccessLevel;
import org.packwarden.control.parameter.Coding;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterException;
import org.packwarden.control.parameter.ParameterText;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Profile;

/** What one protocol ID stands for: a parameter, or a word of flags whose other bits read as 0. */
public final class ParameterField {
    private final int sizeBytes;
    private final Profile profile;
    private final Map<Parameter, Coding> parts = new LinkedHashMap<>();

    ParameterField(int sizeBytes, Profile profile) {
        this.sizeBytes = sizeBytes;
        this.profile = profile;
    }

    void add(Parameter parameter, Coding coding) {
        parts.put(parameter, coding);
    }

    public int sizeBytes() {
        return sizeBytes;
    }

    public boolean isSigned() {
        return parts.values().stream().anyMatch(Coding::signed);
    }

    /** The level that a write needs. */
    public AccessLevel writeAccess() {
        return Collections.max(
                parts.keySet().stream().map(Parameter::writeAccess).toList());
    }

    public long read(ParameterValues values) {
        long raw = 0;
        for (Map.Entry<Parameter, Coding> part : parts.entrySet()) {
            raw |= part.getValue().encode(values.get(part.getKey()));
        }
        return raw;
    }

    /** The changes that a raw value asks for, each within its range. */
    public Map<Parameter, Integer> decode(long raw) throws ParameterException {
        if (raw >>> (8 * sizeBytes) != 0) {
            throw new ParameterException("%d is out of range: the ID has %d bits".formatted(raw, 8 * sizeBytes));
        }
        Map<Parameter, Integer> changes = new LinkedHashMap<>();
        for (Map.Entry<Parameter, Coding> part : parts.entrySet()) {
            changes.put(
                    part.getKey(),
                    ParameterText.check(part.getKey(), profile, part.getValue().decode(raw)));
        }
        return changes;
    }
}
