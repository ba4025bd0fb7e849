package org.packwarden.protocols.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.Settings;
import org.packwarden.protocols.CellQuantity;
import org.packwarden.protocols.Wire;

/** The sentences about cells: a summary and a set of details for each quantity. */
final class CellSentences {
    private static final int GROUP_CELLS = 8;

    /** Real units send six empty fields when they have no data, even where the sentence has four or five. */
    private static final int EMPTY_FIELDS = 6;

    private CellSentences() {}

    static Sentence voltages(Status status) {
        long total = Wire.packVoltage(status);
        return summary("BV1", CellQuantity.VOLTAGE, status)
                .map(sentence -> sentence.hex(total, total > 0xFFFF ? 8 : 4).empty(1))
                .orElseGet(() -> new Sentence("BV1").empty(EMPTY_FIELDS));
    }

    static Sentence moduleTemperatures(Status status) {
        return summary("BT1", CellQuantity.MODULE_TEMPERATURE, status)
                .map(sentence -> sentence.empty(1))
                .orElseGet(() -> new Sentence("BT1").empty(5));
    }

    static Sentence cellTemperatures(Status status) {
        return summary("BT3", CellQuantity.CELL_TEMPERATURE, status)
                .map(sentence -> sentence.empty(1))
                .orElseGet(() -> new Sentence("BT3").empty(EMPTY_FIELDS));
    }

    static Sentence balancing(Status status) {
        return summary("BB1", CellQuantity.BALANCING_RATE, status)
                .map(sentence ->
                        sentence.empty(1).hex(Wire.cellVoltage(status.charging.balancingThresholdMillivolts), 2))
                .orElseGet(() -> new Sentence("BB1").empty(EMPTY_FIELDS));
    }

    private static Optional<Sentence> summary(String name, CellQuantity quantity, Status status) {
        return Optional.of(new Sentence(name))
                .filter(sentence -> quantity.isValid(status))
                .map(sentence -> sentence.hex(status.cellMillivolts.size(), 4)
                        .hex(quantity.min(status), 2)
                        .hex(quantity.max(status), 2)
                        .hex(quantity.average(status), 2));
    }

    static List<Sentence> details(String name, CellQuantity quantity, Status status) {
        if (!quantity.isValid(status)) {
            return List.of(new Sentence(name).empty(EMPTY_FIELDS));
        }
        List<Sentence> sentences = new ArrayList<>();
        int cells = status.cellMillivolts.size();
        int stringLength = Math.max(1, cells / status.parameters.get(Settings.STRINGS));
        int first = 0;
        while (first < cells) {
            int size = Math.min(GROUP_CELLS, stringLength - first % stringLength);
            String bytes = IntStream.range(first, first + size)
                    .mapToObj(cell -> Sentence.digits(quantity.of(cell, status), 2))
                    .collect(Collectors.joining());
            sentences.add(new Sentence(name)
                    .hex(first / stringLength, 2)
                    .hex(first, 4)
                    .hex(size, 2)
                    .text(bytes));
            first += size;
        }
        return sentences;
    }
}
