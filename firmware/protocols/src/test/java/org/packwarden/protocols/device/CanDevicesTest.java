package org.packwarden.protocols.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargingStatus;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.InverterType;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.protocols.Stand;

/** Frames for chargers and inverters against the makers' examples and real batteries' captures. */
class CanDevicesTest {
    private final Stand stand = new Stand(15);
    private final Status status = stand.status;
    private final ChargingStatus charging = status.charging;
    private final CanDevices devices = new CanDevices(stand);

    /** One tick after so many milliseconds, in which these frames arrive. */
    private List<String> after(int millis, String... frames) {
        status.nowMicros += millis * 1000L;
        Stream.of(frames).map(Stand::frame).forEach(stand.arriving::add);
        devices.listen(status, charging.chargers, status.nowMicros);
        devices.speak(status, charging.chargers);
        return stand.takeSent();
    }

    private List<String> charger(ChargerType type, int millivolts, int milliamps) {
        stand.set(ChargingSettings.CHARGER_TYPE, type.ordinal());
        charging.requestMillivolts = millivolts;
        charging.requestMilliamps = milliamps;
        return after(0);
    }

    @Test
    void elconIsAnsweredOnceItHasSpokenAndStoppedAtOnce() {
        assertEquals(List.of(), charger(ChargerType.ELCON, 98_000, 16_000));
        assertEquals(List.of("1806E5F4#03D400A000000000"), after(1000, "18FF50E5#0B90006008000000"));
        assertEquals(
                List.of(296_000, 9600, 8),
                List.of(
                        charging.chargers.millivolts[0],
                        charging.chargers.milliamps[0],
                        charging.chargers.statusBytes[0]));
        assertEquals(List.of(), after(990));
        charging.requestMilliamps = 0;
        assertEquals(List.of("1806E5F4#03D4000001000000"), after(1));
    }

    @Test
    void fourElconsShareTheCurrent() {
        stand.set(ChargingSettings.CHARGER_COUNT, 4);
        charger(ChargerType.ELCON, 296_000, 39_300);
        assertEquals(
                Stream.of("E5", "E7", "E8", "E9")
                        .map(address -> "1806" + address + "F4#0B90006200000000")
                        .toList(),
                after(
                        1000,
                        Stream.of("E5", "E6", "E7", "E8", "E9")
                                .map(address -> "18FF50" + address + "#0B90006000000000")
                                .toArray(String[]::new)));
    }

    @Test
    void eltek() {
        assertEquals(List.of("2FF#01E8036E0F3C00"), charger(ChargerType.ELTEK, 395_000, 6000));
        after(10, "305#0264003B006D0F32", "315#0100000000000032");
        assertEquals(
                List.of(394_900, 5900, 2),
                List.of(
                        charging.chargers.millivolts[0],
                        charging.chargers.milliamps[0],
                        charging.chargers.connected(status.nowMicros)));
    }

    @Test
    void deltaQIsStartedAndThenAsked() {
        status.ledger.charge.setSocPermyriad(5000);
        assertEquals(List.of("701#05"), charger(ChargerType.DELTAQ, 57_600, 20_000));
        assertEquals(
                List.of("701#05", "000#010A", "20A#0032019939400100"),
                after(500, "70A#7F").subList(0, 3));
        assertEquals(
                "20A#0032019939400101", after(500, "70A#05", "18A#000A003930").get(1));
        assertEquals(List.of(10_000, 57_000), List.of(charging.chargers.milliamps[0], charging.chargers.millivolts[0]));
    }

    @Test
    void powerfinnGetsNoCurrentBeforeItsSafetyTimerIsSet() {
        charger(ChargerType.POWERFINN, 10_000, 5000);
        assertEquals(List.of("61D#2F01240B05000000"), after(250, "71D#7F"));
        assertEquals(List.of("61D#2201240110270000"), after(250));
        assertEquals(List.of("61D#2201240200000000"), after(250, "59D#6001240100000000"));
        after(250, "59D#6001240B00000000");
        assertEquals(List.of("61D#2201240288130000"), after(250));
        assertTrue(
                IntStream.range(0, 40)
                        .mapToObj(round -> after(250))
                        .flatMap(List::stream)
                        .noneMatch(frame -> frame.contains("#2F")),
                "written once");
    }

    @Test
    void edn() {
        assertEquals(List.of("618#8000A00F6E003C00"), charger(ChargerType.EDN, 395_000, 6000));
    }

    /** The state of a real Pylontech stack: 53.2 V, 120 A, 160 A, 45.0 V; 90 %; 49.96 V, -1.5 A, 5.5 degrees. */
    private List<String> inverter(InverterType type) {
        stand.set(ChargingSettings.INVERTER_TYPE, type.ordinal());
        charging.limitsReady = true;
        charging.chargeLimitMillivolts = 53_200;
        charging.chargeLimitMilliamps = 120_000;
        charging.dischargeLimitMilliamps = 160_000;
        charging.dischargeLimitMillivolts = 45_000;
        status.ledger.charge.restore(90 * 3_600_000_000L, 100_000);
        status.packMillivolts = 49_960;
        status.packMicroamps = -1_500_000;
        status.activeFunctions = PinFunction.CONTACTOR.mask();
        Stand.fill(
                status.cellMillivolts,
                IntStream.range(0, 15)
                        .map(cell -> cell == 1 ? 3306 : cell == 11 ? 3329 : 3320)
                        .toArray());
        Stand.fill(
                status.cellMillicelsius,
                IntStream.range(0, 15).map(cell -> 5500).toArray());
        return after(1000);
    }

    private static List<String> capture(String name) throws IOException {
        return Stand.reference("data/can/" + name).stream()
                .map(line -> line.replaceAll("can0\\s+(\\w+)\\s+\\[\\d]", "$1#").replace(" ", ""))
                .toList();
    }

    @Test
    void pylontechEqualsARealStackButForItsNumberOfModules() throws IOException {
        assertEquals(
                capture("can-pylontech.txt").stream()
                        .map(frame -> frame.replace("04504E", "01504E"))
                        .toList(),
                inverter(InverterType.PYLONTECH));
    }

    @Test
    void victronHasTheLayoutOfARealByd() throws IOException {
        Map<String, Integer> real = capture("can-byd-victron.txt").stream()
                .collect(Collectors.toMap(frame -> frame.substring(0, 3), String::length));
        List<String> ours = inverter(InverterType.VICTRON);
        ours.stream()
                .filter(frame -> !frame.matches("37[01].*"))
                .forEach(frame -> assertEquals(real.get(frame.substring(0, 3)), frame.length(), frame));
        assertTrue(
                ours.containsAll(List.of(
                        "355#5A00640000000000",
                        "35A#AAAAAA02AAAAAA02",
                        "373#EA0C010D17011701",
                        "374#3200000000000000",
                        "375#3132000000000000",
                        "379#6400000000000000")),
                ours.toString());
    }

    @Test
    void smaGetsItsOwnFramesAloneAndInvalidInUnusedFields() {
        assertEquals(
                List.of("351#1402B0044006C201", "355#5A0064002823FFFF", "356#8413F1FF37000080", "35A#AAAAAA02AAAAAA02"),
                inverter(InverterType.SMA).subList(0, 4));
        charging.dischargeLimitMillivolts = 36_000;
        List<String> next = after(1000);
        assertEquals("351#1402B00440069A01", next.get(0), "41 V is the least that it takes");
        assertEquals(
                List.of("351", "355", "356", "35A", "35E", "35F"),
                next.stream().map(frame -> frame.substring(0, 3)).toList());
    }

    @Test
    void eachPylontechVariantSendsItsOwnProfileAndNoUnion() {
        assertTrue(inverter(InverterType.DEYE).containsAll(List.of("355#5A006400", "35E#4445594520202020")));
        List<String> solArk = inverter(InverterType.SOL_ARK);
        assertTrue(solArk.stream().allMatch(frame -> frame.length() == 20)
                && solArk.containsAll(List.of("355#5A00640000000000", "379#6400000000000000")));
        assertTrue(inverter(InverterType.LUXPOWER)
                .containsAll(List.of("355#5A006400010DEA0C", "356#8413F1FF37003700", "359#0000000001640000")));
    }

    @Test
    void growattIsBigEndian() {
        assertEquals(
                List.of(
                        "311#021404B006400063",
                        "312#000000000100000F",
                        "313#1384FFF100375A64",
                        "314#2328271000170000",
                        "319#C00D010CEA0C0200"),
                inverter(InverterType.GROWATT).subList(0, 5));
    }

    @Test
    void chargingIsStoppedByCurrentAndPermissionNeverByVoltageAndRaisesNoAlarm() {
        inverter(InverterType.PYLONTECH);
        charging.chargeLimitMilliamps = 0;
        status.packMicroamps = 3_000_000;
        assertEquals(List.of(), after(190));
        assertTrue(
                after(10).containsAll(List.of("351#140200004006C201", "35C#4000", "359#0000000001504E")),
                "without waiting for the second");
    }

    @Test
    void highVoltageComesBeforeLowInTheAlarms() {
        status.activeLimits = Limit.CELL_OVER_VOLTAGE.mask();
        assertTrue(inverter(InverterType.VICTRON).contains("35A#A6AAAA02AAAAAA02"));
        status.activeLimits = Limit.CELL_UNDER_VOLTAGE_WARNING.mask() | Limit.CHARGE_OVER_CURRENT.mask();
        assertTrue(after(1000).contains("35A#AAAAA9029AAAAA02"));
        assertTrue(inverter(InverterType.PYLONTECH).contains("359#0001040001504E"));
    }

    @Test
    void nothingIsSentUntilMeasurementsAreValid() {
        stand.set(ChargingSettings.INVERTER_TYPE, InverterType.VICTRON.ordinal());
        assertEquals(List.of(), after(5000, "305#0000000000000000"));
    }

    @Test
    void aStationsLimitsLowerTheCurrent() {
        charger(ChargerType.ELCON, 57_000, 0);
        after(10, "19B50407#01F4006408FC0000");
        assertEquals(10 * 230 * 0.9 / 57 * 1000, charging.chargers.stationLimitMilliamps(status.nowMicros), 1);
    }
}
