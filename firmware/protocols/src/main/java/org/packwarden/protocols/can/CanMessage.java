package org.packwarden.protocols.can;

import java.util.List;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.hal.CanFrame;

/**
 * A row of the table of messages, from which both the frames and the DBC file are made.
 *
 * @param extendedSubId the low 16 bits of its 29-bit ID, or {@link #FIXED}
 * @param standardOffset what its 11-bit ID adds to the base; for a fixed one, the ID itself
 */
record CanMessage(
        String name, int extendedSubId, int standardOffset, int length, List<CanSignal> signals, String comment) {
    /** Marks a message with an 11-bit ID that no base moves. */
    static final int FIXED = -1;

    CanMessage(String name, int extendedSubId, int standardOffset, int length, CanSignal... signals) {
        this(name, extendedSubId, standardOffset, length, List.of(signals), "");
    }

    CanMessage with(String newComment) {
        return new CanMessage(name, extendedSubId, standardOffset, length, signals, newComment);
    }

    boolean isExtended(ParameterValues parameters) {
        return extendedSubId != FIXED && parameters.isOn(CanSettings.EXTENDED_IDS);
    }

    int id(ParameterValues parameters) {
        int base = parameters.get(CanSettings.BASE);
        if (isExtended(parameters)) {
            return (base << 16) | extendedSubId;
        }
        return standardOffset + (extendedSubId == FIXED ? 0 : base & 0x7FF);
    }

    boolean addresses(CanFrame frame, ParameterValues parameters) {
        return frame.extended == isExtended(parameters) && frame.id == id(parameters);
    }

    CanFrame empty(ParameterValues parameters, int bytes) {
        return new CanFrame().reset(id(parameters), isExtended(parameters), bytes);
    }

    CanFrame report(Status status) {
        return pack(
                status.parameters,
                signals.stream()
                        .mapToLong(signal -> signal.source().applyAsLong(status))
                        .toArray());
    }

    /** Takes a raw value for each signal, in their order. */
    CanFrame pack(ParameterValues parameters, long... raws) {
        CanFrame frame = empty(parameters, length);
        for (int index = 0; index < raws.length; index++) {
            signals.get(index).write(raws[index], frame);
        }
        return frame;
    }
}
