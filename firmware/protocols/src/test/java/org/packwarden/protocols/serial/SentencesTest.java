package org.packwarden.protocols.serial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packwarden.control.Status;
import org.packwarden.control.ledger.Events;
import org.packwarden.control.ledger.Statistics;
import org.packwarden.control.ledger.Total;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.protocols.CellQuantity;
import org.packwarden.protocols.Identity;
import org.packwarden.protocols.Statuses;

/** The serial document's examples, as its errata correct them, from the values that they stand for. */
class SentencesTest {
    private final Status status = Statuses.blank(80, 2);

    @BeforeEach
    void noCellBleeds() {
        Statuses.fill(status.balancingRates, "00".repeat(80), 0, 1);
    }

    private List<String> answer(String name) {
        return new Reports(new Identity(0x382, "9.9"))
                .answer(name, status).orElseThrow().stream()
                        .map(Sentence::toString)
                        .toList();
    }

    private void assertAnswer(String expected) {
        assertEquals(List.of(expected), answer(expected.substring(0, 3)));
    }

    /** For answers of which the document prints no CRC. */
    private void assertHasLine(String expected) {
        List<String> lines = answer(expected.substring(0, 3)).stream()
                .map(line -> line.substring(0, line.length() - 3))
                .toList();
        assertTrue(lines.contains(expected), lines.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BB1,,,,,,,21",
                "BB2,,,,,,,E4",
                "BT1,,,,,,F9",
                "BT2,,,,,,,AD",
                "BT3,,,,,,,EE",
                "BT4,,,,,,,3E",
                "BV1,,,,,,,39",
                "BV2,,,,,,,FC",
                "LG1,,D7"
            })
    void withoutDataTheFieldsAreEmpty(String expected) {
        assertAnswer(expected);
    }

    @Test
    void voltageDetailsOfTwoStrings() {
        List<String> example = List.of(
                "BV2,00,0000,08,8B85858585868587,93",
                "BV2,00,0008,08,878782807D7F7F7D,A8",
                "BV2,00,0010,08,7F83848365717E6D,00",
                "BV2,00,0018,08,8585838482828075,8E",
                "BV2,00,0020,08,7B7E817F7B718B8A,53",
                "BV2,01,0028,08,828C8B9392899188,71",
                "BV2,01,0030,08,829394928E8E8E96,7B",
                "BV2,01,0038,08,898C8A928A8A897E,40",
                "BV2,01,0040,08,83848B8B818C818C,C6",
                "BV2,01,0048,08,878686888F787A8E,9D");
        Statuses.fill(
                status.cellMillivolts,
                example.stream().map(line -> line.split(",")[4]).collect(Collectors.joining()),
                200,
                10);
        assertEquals(example, answer("BV2"));
        assertEquals("BB2,01,0028,08,0000000000000000,42", answer("BB2").get(5));
    }

    @Test
    void groupsDoNotCrossStrings() {
        Status odd = Statuses.blank(20, 2);
        Statuses.fill(odd.cellMillicelsius, "78".repeat(19) + "FF", -100, 1000);
        assertEquals(
                List.of("00 0000 08", "00 0008 02", "01 000A 08", "01 0012 02"),
                CellSentences.details("BT4", CellQuantity.CELL_TEMPERATURE, odd).stream()
                        .map(sentence -> String.join(" ", sentence.fields().subList(0, 3)))
                        .toList());
        assertEquals(
                "78FF",
                CellSentences.details("BT4", CellQuantity.CELL_TEMPERATURE, odd)
                        .get(3)
                        .fields()
                        .get(3));
    }

    @Test
    void summaries() {
        Statuses.fill(status.cellMillivolts, "4A94" + "81".repeat(78), 200, 10);
        Statuses.fill(status.moduleMillicelsius, "7A" + "78".repeat(79), -100, 1000);
        status.packMillivolts = 131_470;
        status.charging.balancingThresholdMillivolts = 3600;
        assertAnswer("BV1,0050,4A,94,80,335B,,D3");
        assertAnswer("BT1,0050,78,7A,78,,1A");
        assertAnswer("BB1,0050,00,00,00,,A0,B1");
        Status eight = Statuses.blank(8, 1);
        Statuses.fill(eight.cellMillicelsius, "7B" + "7A".repeat(7), -100, 1000);
        assertEquals(
                "BT3,0008,7A,7B,7A,,EA", CellSentences.cellTemperatures(eight).toString());
    }

    @Test
    void chargeInBothDialects() {
        status.ledger.charge.restore(284_400_000_000L, 100_000);
        assertAnswer("BC1,000456F0,00057E40,1EDC,3C");
        status.parameters = status.parameters.with(Map.of(Settings.DIALECT, 1));
        assertHasLine("BC1,000456F0,00057E40,1EDC,2710");
    }

    @Test
    void statusPinsAndTime() {
        assertHasLine("ST1,00,00,0000,00000000,00,0000,00,00000000");
        Statuses.fill(status.cellMillivolts, "80".repeat(80), 200, 10);
        Statuses.fill(status.moduleMillicelsius, "78".repeat(80), -100, 1000);
        status.nowMicros = 997_000_000;
        status.activeLimits = Limit.CELL_OVER_HEAT.mask()
                | Limit.CELL_UNDER_VOLTAGE.mask()
                | Limit.WIRE_BREAK.mask()
                | Limit.HIGH_CELL_TEMPERATURE_REDUCTION.mask()
                | Limit.CELL_OVER_HEAT_WARNING.mask();
        status.activeFunctions =
                PinFunction.CONTACTOR.mask() | PinFunction.FAN.mask() | PinFunction.CONTACTOR_FEEDBACK.mask();
        status.mappedFunctions = ~PinFunction.FAN.mask();
        assertHasLine("ST1,00,00,0000,000003E5,0F,0801,20,00001000");
        status.highPins = (1 << 4) | (1 << 6) | (1 << 7) | (1 << 12) | (1 << 14);
        assertAnswer("IN1,50,00,00,00,B9");
        assertAnswer("OT1,80,00,80,00,14");
        status.timestamp = LocalDateTime.of(2014, 10, 7, 14, 50, 7).toEpochSecond(ZoneOffset.UTC) - 946_684_800;
        assertAnswer("TD1,2014,10,07,14,50,07,00,000003E5,60");
    }

    @Test
    void currentIsTwosComplementAndEverythingSaturates() {
        Statuses.fill(status.cellMillivolts, "80".repeat(80), 200, 10);
        status.packMillivolts = 55_490;
        status.packMicroamps = -12_340_000;
        assertHasLine("CV1,000015AD,FF85" + ",0000".repeat(8));
        status.packMicroamps = 4_000_000_000L;
        assertHasLine("CV1,000015AD,7FFF" + ",0000".repeat(8));
        Statuses.fill(status.cellMillivolts, "00FF" + "80".repeat(78), 50, 20);
        status.packMillivolts = 700_000;
        assertHasLine("BV1,0050,00,FF,9B,00011170,");
    }

    @Test
    void history() {
        long[][] resets = {
            {0x05, 0x1BCAB167}, {0x04, 0x1BCAB168}, {0x05, 0x1BCAB16D}, {0x04, 0x1BCAB16F}, {0x40, 0x1BCAB37C}
        };
        Arrays.stream(resets).forEach(reset -> status.ledger.resets.add((int) reset[0], reset[1]));
        assertAnswer("RS2,1BCAB37C,40,1BCAB16F,04,1BCAB16D,05,1BCAB168,04,1BCAB167,05,DF");

        status.ledger.events.add(3, 0x1BCAC4C6);
        status.ledger.events.add(Events.OVERRIDE_STARTED, 0x1BCAC4C7);
        status.ledger.events.add(1, 0x1BCAC4D3);
        assertHasLine("LG1,00,01,FFFFFFFF,1BCAC4D3");
        assertHasLine("LG1,01,03,FFFFFFFF,1BCAC4C6");

        Statistics statistics = status.ledger.statistics;
        statistics.add(Total.DISCHARGE_MICROCOULOMBS, 3 * 3_600_000_000L);
        statistics.put(10, 3330, 0, 0, 0x1BCE6DCE);
        statistics.put(12, 200, 0x0102, 3100, 5);
        statistics.count(19, 6);
        assertHasLine("SS1,00,00000003,,");
        assertHasLine("SS1,0A,85,0000,1BCE6DCE");
        assertHasLine("SS1,0B,,,");
        assertHasLine("SS1,0C,14,0102826E,00000005");
        assertHasLine("SS1,13,,0001,00000006");
        Set<Integer> ids = answer("SS1").stream()
                .map(line -> Integer.parseInt(line.substring(4, 6), 16))
                .collect(Collectors.toSet());
        assertTrue(IntStream.rangeClosed(0, 49).filter(id -> id < 40 || id > 44).allMatch(ids::contains));
    }

    @Test
    void distanceSaysWhatIsNotAvailable() {
        status.speed = 12;
        status.ledger.trip.pulses = 2210;
        status.ledger.trip.chargeMillijoules = 3 * 3_600_000;
        status.ledger.trip.lastDischargeMillijoules = 3_600_000;
        assertHasLine("DT1,0078,000000DD,FFFFFFFF,FFFFFFFF,00000003,00000001,"
                + "FFFFFFFF,FFFFFFFF,00000000,00000000,00000000,FFFFFFFF");
    }

    @ParameterizedTest
    @CsvSource({
        "BB1, 6", "BC1, 3", "BT1, 5", "BV1, 6", "BV2, 4", "CV1, 10", "DT1, 12", "OT1, 4", "VR1, 3", "CG1, 66", "CS1, 6",
        "CS4, 6"
    })
    void fieldCountsAreThoseThatPublicClientsNeed(String name, int fields) {
        Statuses.fill(status.cellMillivolts, "80".repeat(80), 200, 10);
        assertEquals(
                fields,
                Sentence.parse(answer(name).get(0)).orElseThrow().fields().size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "VR1,?,D7",
                "ST1,00,00,0000,000128E3,07,0000,00,00040802,A2",
                "VR1,BMS1,00000382,2.0.18_RC1_ZVU,9D",
                "CF2,0100,0050,9B",
                "RS1,,3F",
                "PW1,mypass12,27"
            })
    void examplesParseAndAnyChangeBreaksThem(String line) {
        assertEquals(line, Sentence.parse(line).orElseThrow().toString());
        for (int at = 0; at < line.length(); at++) {
            assertEquals(
                    Optional.empty(),
                    Sentence.parse(line.substring(0, at) + (char) (line.charAt(at) ^ 1) + line.substring(at + 1)));
        }
    }
}
