package org.packwarden.protocols.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.packwarden.control.Status;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.Settings;
import org.packwarden.protocols.Wire;

/** The sentences about cells: a summary and a set of details for each quantity. */
final class CellSentences {
    private static final int GROUP_CELLS = 8;

    /** Real units send six empty fields when they have no data, even where the sentence has four or five. */
    private static final int EMPTY_FIELDS = 6;

    private CellSentences() {}

    static Sentence voltages(Status status) {
        Sentence sentence = new Sentence("BV1");
        if (!status.cellMillivolts.isValid()) {
            return sentence.empty(EMPTY_FIELDS);
        }
        long total = Wire.packVoltage(status);
        return summary(sentence, status.cellMillivolts, Wire::cellVoltage)
                .hex(total, total > 0xFFFF ? 8 : 4)
                .empty(1);
    }

    static Sentence moduleTemperatures(Status status) {
        return temperatures(new Sentence("BT1"), status.moduleMillicelsius, 5);
    }

    static Sentence cellTemperatures(Status status) {
        return temperatures(new Sentence("BT3"), status.cellMillicelsius, EMPTY_FIELDS);
    }

    /** The unit balances no cell, so every rate is 0. */
    static Sentence balancing(Status status) {
        Sentence sentence = new Sentence("BB1");
        if (!status.cellMillivolts.isValid()) {
            return sentence.empty(EMPTY_FIELDS);
        }
        int threshold = Wire.cellVoltage(status.parameters.get(ChargingSettings.FULL_VOLTAGE));
        return summary(sentence, status.cellMillivolts, millivolts -> 0)
                .empty(1)
                .hex(threshold, 2);
    }

    static List<Sentence> voltageDetails(Status status) {
        return details("BV2", status, status.cellMillivolts, Wire::cellVoltage);
    }

    static List<Sentence> moduleTemperatureDetails(Status status) {
        return details("BT2", status, status.moduleMillicelsius, Wire::temperature);
    }

    static List<Sentence> cellTemperatureDetails(Status status) {
        return details("BT4", status, status.cellMillicelsius, Wire::temperature);
    }

    static List<Sentence> balancingDetails(Status status) {
        return details("BB2", status, status.cellMillivolts, millivolts -> 0);
    }

    private static Sentence temperatures(Sentence sentence, CellValues values, int fieldsWithoutData) {
        return values.isValid()
                ? summary(sentence, values, Wire::temperature).empty(1)
                : sentence.empty(fieldsWithoutData);
    }

    private static Sentence summary(Sentence sentence, CellValues values, IntUnaryOperator coding) {
        return sentence.hex(values.size(), 4)
                .hex(coding.applyAsInt(values.min()), 2)
                .hex(coding.applyAsInt(values.max()), 2)
                .hex(coding.applyAsInt(values.average()), 2);
    }

    private static List<Sentence> details(String name, Status status, CellValues values, IntUnaryOperator coding) {
        if (!values.isValid()) {
            return List.of(new Sentence(name).empty(EMPTY_FIELDS));
        }
        List<Sentence> sentences = new ArrayList<>();
        int stringLength = values.size() / status.parameters.get(Settings.STRINGS);
        int first = 0;
        while (first < values.size()) {
            int size = Math.min(GROUP_CELLS, stringLength - first % stringLength);
            StringBuilder bytes = new StringBuilder();
            for (int cell = first; cell < first + size; cell++) {
                boolean fitted = values.validity(cell) == Validity.VALID;
                bytes.append(Sentence.digits(fitted ? coding.applyAsInt(values.value(cell)) : Wire.NO_SENSOR, 2));
            }
            sentences.add(new Sentence(name)
                    .hex(first / stringLength, 2)
                    .hex(first, 4)
                    .hex(size, 2)
                    .text(bytes.toString()));
            first += size;
        }
        return sentences;
    }
}
