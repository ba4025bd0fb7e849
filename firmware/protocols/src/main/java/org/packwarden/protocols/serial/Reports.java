package org.packwarden.protocols.serial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.packwarden.control.Status;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.protocols.Wire;

/** The table of sentences that a client can ask for with "?", and which of them are broadcast. */
public final class Reports {
    /** Clients compare versions, so this names the vendor's firmware whose protocol is spoken, then our own. */
    private static final String FIRMWARE_PREFIX = "2.0.19_PW";

    private final Map<String, Function<Status, List<Sentence>>> byName = new HashMap<>();
    private final List<Function<Status, Sentence>> periodic = new ArrayList<>();
    private final Sentence version;

    public Reports(long serialNumber, String programVersion) {
        version = new Sentence("VR1").text("BMS1").hex(serialNumber, 8).text(FIRMWARE_PREFIX + programVersion);
        periodic("BB1", CellSentences::balancing);
        periodic("BC1", PackSentences::charge);
        periodic("BT1", CellSentences::moduleTemperatures);
        periodic("BT3", CellSentences::cellTemperatures);
        periodic("BV1", CellSentences::voltages);
        periodic("CS1", status -> PackSentences.charger("CS1", status.isActive(PinFunction.CHARGER_SENSE)));
        periodic("CV1", PackSentences::currentAndVoltage);
        periodic("DT1", PackSentences::distance);
        periodic("IN1", PackSentences::inputPins);
        periodic("OT1", PackSentences::outputPins);
        periodic("ST1", PackSentences::status);
        periodic("TD1", PackSentences::time);
        for (String name : List.of("CS2", "CS3", "CS4")) {
            single(name, status -> PackSentences.charger(name, false));
        }
        single("CG1", status -> new Sentence("CG1").repeat("00", 66));
        single("RS2", HistorySentences::resets);
        single("VR1", status -> version);
        byName.put("BB2", CellSentences::balancingDetails);
        byName.put("BT2", CellSentences::moduleTemperatureDetails);
        byName.put("BT4", CellSentences::cellTemperatureDetails);
        byName.put("BV2", CellSentences::voltageDetails);
        byName.put("LG1", HistorySentences::events);
        byName.put("SS1", status -> HistorySentences.statistics(status, id -> Wire.carries(id, status)));
    }

    private void periodic(String name, Function<Status, Sentence> report) {
        periodic.add(report);
        single(name, report);
    }

    private void single(String name, Function<Status, Sentence> report) {
        byName.put(name, status -> List.of(report.apply(status)));
    }

    Optional<List<Sentence>> answer(String name, Status status) {
        return Optional.ofNullable(byName.get(name)).map(report -> report.apply(status));
    }

    List<Sentence> broadcast(Status status) {
        return periodic.stream().map(report -> report.apply(status)).toList();
    }

    Sentence version() {
        return version;
    }
}
