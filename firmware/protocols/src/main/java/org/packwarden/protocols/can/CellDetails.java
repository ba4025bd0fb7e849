package org.packwarden.protocols.can;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.CellQuantity;

/** The messages with each cell's values: option A has an ID for every eight cells, option B one ID for all. */
enum CellDetails {
    VOLTAGES(CellQuantity.VOLTAGE, 0x0100, 32, 0x0B),
    MODULE_TEMPERATURES(CellQuantity.MODULE_TEMPERATURE, 0x0200, 64, 0x0C),
    BALANCING_RATES(CellQuantity.BALANCING_RATE, 0x0300, 96, 0x0D),
    CELL_TEMPERATURES(CellQuantity.CELL_TEMPERATURE, 0x0800, 256, 0x0E);

    private static final int A_CELLS = 8;
    private static final int B_CELLS = 7;

    final CellQuantity quantity;
    private final int extendedSubId;
    private final int standardOffset;
    private final CanMessage optionB;

    /** A set that was asked for. */
    record Wish(CellDetails details, boolean optionA, int string, int group) {
        CanFrame confirmation(ParameterValues parameters) {
            return (optionA ? details.optionA(0, 0) : details.optionB)
                    .empty(parameters, 1)
                    .put(0, 1, string);
        }

        /** The answer when there is no data. */
        CanFrame nothing(ParameterValues parameters) {
            return (optionA ? details.optionA(group, 0) : details.optionB).empty(parameters, 0);
        }

        boolean exists(ParameterValues parameters) {
            return string < parameters.get(Settings.STRINGS)
                    && group * (optionA ? A_CELLS : B_CELLS) < stringLength(parameters);
        }

        /** Call it only while the quantity is valid and the wish exists. */
        List<CanFrame> frames(Status status) {
            ParameterValues parameters = status.parameters;
            int length = stringLength(parameters);
            if (!optionA) {
                int cells = Math.min(B_CELLS, length - group * B_CELLS);
                CanFrame frame = details.optionB.pack(
                        parameters,
                        LongStream.concat(LongStream.of(group), raws(group * B_CELLS, cells, status))
                                .toArray());
                frame.length = 1 + cells;
                return List.of(frame);
            }
            return IntStream.range(group, groups(parameters))
                    .mapToObj(each -> {
                        int cells = Math.min(A_CELLS, length - each * A_CELLS);
                        return details.optionA(each, cells)
                                .pack(
                                        parameters,
                                        raws(each * A_CELLS, cells, status).toArray());
                    })
                    .toList();
        }

        private LongStream raws(int firstInString, int cells, Status status) {
            int first = string * stringLength(status.parameters) + firstInString;
            return IntStream.range(first, first + cells).mapToLong(cell -> details.quantity.of(cell, status));
        }
    }

    CellDetails(CellQuantity quantity, int extendedSubId, int standardOffset, int optionBSubId) {
        this.quantity = quantity;
        this.extendedSubId = extendedSubId;
        this.standardOffset = standardOffset;
        String noun = CanMessages.camelCase(quantity);
        Stream<CanSignal> cells = IntStream.range(0, B_CELLS)
                .mapToObj(cell -> CanMessages.cellByte(noun + "InGroup" + cell, 1 + cell, quantity, status -> 0));
        optionB = new CanMessage(
                noun + "Group",
                optionBSubId,
                optionBSubId,
                8,
                Stream.concat(Stream.of(CanSignal.field(noun + "GroupNumber", 0, 1)), cells)
                        .toList(),
                "Option B. A frame of one byte before it names the string; the last group is shorter.");
    }

    static Optional<Wish> wishIn(CanFrame frame, ParameterValues parameters) {
        int length = frame.remote ? 0 : frame.length;
        for (CellDetails details : values()) {
            CanMessage first = details.optionA(0, 0);
            int group = frame.id - first.id(parameters);
            if (frame.extended == first.isExtended(parameters)
                    && group >= 0
                    && group < maxGroups(parameters)
                    && length <= 1) {
                return Optional.of(new Wish(details, true, frame.byteAt(0), group));
            }
            if (details.optionB.addresses(frame, parameters) && length == 2) {
                return Optional.of(new Wish(details, false, frame.byteAt(1), frame.byteAt(0)));
            }
        }
        return Optional.empty();
    }

    /** The rows of this quantity for a pack. */
    Stream<CanMessage> messages(ParameterValues parameters) {
        return Stream.concat(
                IntStream.range(0, groups(parameters))
                        .mapToObj(
                                group -> optionA(group, Math.min(A_CELLS, stringLength(parameters) - group * A_CELLS))),
                Stream.of(optionB));
    }

    private CanMessage optionA(int group, int cells) {
        String noun = CanMessages.camelCase(quantity);
        return new CanMessage(
                noun + "s" + group,
                extendedSubId + group,
                standardOffset + group,
                cells,
                IntStream.range(0, cells)
                        .mapToObj(cell ->
                                CanMessages.cellByte(noun + (group * A_CELLS + cell), cell, quantity, status -> 0))
                        .toList(),
                group == 0
                        ? "Option A. Each set starts with a frame of one byte on this ID, which names the string."
                        : "");
    }

    private static int stringLength(ParameterValues parameters) {
        return parameters.get(Settings.CELLS) / parameters.get(Settings.STRINGS);
    }

    private static int groups(ParameterValues parameters) {
        return Math.min(maxGroups(parameters), (stringLength(parameters) + A_CELLS - 1) / A_CELLS);
    }

    /** As many as fit before the next message's IDs. */
    private static int maxGroups(ParameterValues parameters) {
        return parameters.isOn(CanSettings.EXTENDED_IDS) ? 256 : 32;
    }
}
