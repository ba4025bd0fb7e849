package org.packwarden.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.parameter.Coding;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterException;
import org.packwarden.control.parameter.ParameterText;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.parameter.Settings;

class ParameterTableTest {
    private final ParameterTable table = new ParameterTable(Profile.G1);

    @Test
    void namesAreUniqueAndIdsDoNotOverlap() {
        assertEquals(
                ParameterTable.ALL.size(),
                ParameterTable.ALL.stream().map(Parameter::name).distinct().count());
        Map<Integer, Parameter> owners = new HashMap<>();
        for (Parameter parameter : ParameterTable.ALL) {
            for (Coding coding : parameter.codings()) {
                int firstBit = 8 * ((coding.id() >> 10) * 256 + (coding.id() & 0xFF));
                IntStream bits = coding.bit() == Coding.WHOLE
                        ? IntStream.range(0, 8 * coding.sizeBytes())
                        : IntStream.of(coding.bit());
                bits.forEach(bit -> assertNull(owners.put(firstBit + bit, parameter), parameter.name()));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Profile.class)
    void defaultsAreAllowedAndRangesFitTheirFields(Profile profile) throws ParameterException {
        ParameterTable rows = new ParameterTable(profile);
        ParameterRules.check(rows.defaults());
        for (Parameter parameter : rows.rows()) {
            Parameter.Range range = parameter.range(profile);
            assertEquals(range.initial(), ParameterText.check(parameter, profile, range.initial()));
            for (int value : new int[] {range.min(), range.max(), range.initial()}) {
                assertEquals(value, parameter.coding().decode(parameter.coding().encode(value)), parameter.name());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0x0004, 60, 2.6 V",
        "0x0006, 160, 60 C",
        "0x0025, 15, 1.5 s",
        "0x0026, 15, 15 s",
        "0x0102, 1000, 100 Ah",
        "0x1911, 2500, 250 A",
        "0x0118, 2050, 20.5 %",
        "0x0111, 50000, 5000 s",
        "0x1805, 25, 2.5 %",
        "0x191A, 330, 3.3 V",
        "0x1105, 0xFFF6, -0.1 A",
        "0x0809, 12, contactor",
        "0x0C02, 2, 500",
        "0x0503, 0x6D69, mi"
    })
    void rawValuesMeanWhatTheSerialDocumentSays(int id, long raw, String real) throws ParameterException {
        ParameterField field = table.field(id).orElseThrow();
        Map<Parameter, Integer> change = field.decode(raw);
        assertEquals(
                List.of(real),
                change.entrySet().stream()
                        .map(each -> ParameterText.format(each.getKey(), each.getValue()))
                        .toList());
        assertEquals(raw, field.read(table.defaults().with(change)));
    }

    @ParameterizedTest
    @CsvSource({
        "0x0004, 256",
        "0x0006, 119",
        "0x1911, 0",
        "0x1911, 16001",
        "0x0010, 0",
        "0x0010, 251",
        "0x0100, 8129",
        "0x0C07, 255",
        "0x000C, 21",
        "0x0805, 12",
        "0x0809, 4",
        "0x0809, 11",
        "0x0809, 6",
        "0x0C02, 5",
        "0x0118, 0xFFFF"
    })
    void valuesOutsideTheManualsRangesAreRefused(int id, long raw) {
        assertThrows(
                ParameterException.class, () -> table.field(id).orElseThrow().decode(raw));
    }

    @Test
    void aMini3HasSixToSixteenCells() throws ParameterException {
        ParameterField cells = new ParameterTable(Profile.MINI3).field(0x0100).orElseThrow();
        assertEquals(Map.of(Settings.CELLS, 6), cells.decode(6));
        assertThrows(ParameterException.class, () -> cells.decode(5));
        assertThrows(ParameterException.class, () -> cells.decode(17));
    }

    @ParameterizedTest
    @CsvSource({"0x0004, 101", "0x0031, 49", "0x0005, 144", "0x0032, 166", "0x0033, 161", "0x0013, 3"})
    void valuesThatContradictOthersAreRefused(int id, long raw) throws ParameterException {
        ParameterValues values =
                table.defaults().with(table.field(id).orElseThrow().decode(raw));
        assertThrows(ParameterException.class, () -> ParameterRules.check(values));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "abc", "2,6", "NaN", "1e999", "2.605", "2.6000001", "1.99", "-3"})
    void textThatIsNoAllowedVoltageIsRefused(String text) {
        assertThrows(
                ParameterException.class,
                () -> ParameterText.parse(Limit.CELL_UNDER_VOLTAGE.parameters().activate(), Profile.G1, text));
    }
}
