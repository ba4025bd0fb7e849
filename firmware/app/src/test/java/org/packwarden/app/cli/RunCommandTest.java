package org.packwarden.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.packwarden.app.Checkout;
import org.packwarden.app.input.Catalog;
import org.packwarden.app.input.InputException;
import org.packwarden.app.state.DirectoryStore;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;

class RunCommandTest {
    @TempDir
    Path folder;

    static List<String> scenarios() {
        return Catalog.SCENARIOS.names();
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void everyShippedScenarioPasses(String name) {
        assertTrue(Cli.run("run --speed max --serial off --scenario", name)
                .succeeded()
                .out()
                .matches("(?s).*scenario: ([1-9]\\d*) of \\1 expectations met\n"));
    }

    @Test
    void everyProtectionHasAScenarioOfItsName() {
        Limit.in(LimitKind.PROTECTION.mask())
                .forEach(limit -> assertTrue(scenarios().contains(limit.label().replace('_', '-')), limit.label()));
    }

    private Cli scenario(String text, String... more) throws IOException {
        return Cli.run(
                "run --speed max --serial off" + String.join("", more) + " --scenario",
                Files.writeString(folder.resolve("s.toml"), text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "on = \"contactor\", no_later_s = 1 | expected contactor on between 0 and 1 s,"
                        + " but it was still off (contactor pre-charging",
                "on = \"contactor\", no_sooner_s = 2, no_later_s = 3 | it was on already at 1.19 s",
                "off = \"contactor\", hold_s = 5 | it went on again at 1.19 s",
                "on = \"fan\", no_later_s = 50 | the run ended first"
            })
    void aFailedExpectationSaysWhatHappenedInstead(String expectation, String message) throws IOException {
        Cli run = scenario("[[step]]\nat_s = 0\nexpect = [{ " + expectation + " }]\n", " --duration 10");
        assertEquals(1, run.status());
        assertTrue(run.err().contains("s.toml:3: ") && run.err().contains(message), run.err());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lod_a = 5 | did you mean 'load_a'?",
                "cell = 16\\nsoc_percent = 5 | out of range",
                "cell = 3\\nload_a = 5 | changes no cell",
                "contactor = \"molten\" | choose from ok, welded, stuck-open",
                "optimised_charging = true | no wired pin",
                "expect = [{ on = \"contacter\" }] | did you mean 'contactor'?",
                "expect = [{ on = \"fan\", no_sooner_s = 2, no_later_s = 1 }] | out of range",
                "[[step]]\\nat_s = 1 | time runs backwards"
            })
    void aMistakeInAScenarioIsRefusedBeforeAnythingStarts(String lines, String cause) throws IOException {
        scenario("[[step]]\nat_s = 2\n" + lines.replace("\\n", "\n")).refused("s.toml:", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set 0x0004=256 | out of range",
                "--set 0x0004=2.6 | whole raw value",
                "--set 0x7777=1 | unknown parameter ID",
                "--set 0x0004=150 | wrong order",
                "--set nonsense | KEY=VALUE",
                "--set pack.cell=8 | did you mean 'pack.cells'?",
                "--set charger.type=zivan | on-off",
                "--set 0x0100=17 --rs485 tcp:127.0.0.1:0 | at most 16 cells",
                "--serial slcan:adapter | serial:DEVICE[@BAUD]",
                "--can serial:adapter | slcan:DEVICE[@BAUD]",
                "--rs485 serial:adapter@fast | is no port",
                "--serial serial:no/such/adapter | cannot open serial:no/such/adapter",
                "--set charger.type=eltek --set inverter.type=victron | collide on CAN ID 0x305",
                "--set charger.type=deltaq --set can.extended_ids=false | collide on CAN ID 0x20A",
                "--set charger.count=5 | no CAN IDs for 5",
                "--set inverter.type=sma --set 0x0100=8 | cannot be told",
                "--board nowhere | no board or file",
                "--speed 0 | --speed",
                "--speed NaN | --speed",
                "--duration -1 | --duration",
                "--serial com1 | is no port",
                "--frobnicate | Unknown option",
                "--recording nothing.csv | no such file"
            })
    void badOptionsAreRefused(String options, String cause) {
        Cli.run("run", options).refused(cause);
    }

    @Test
    void aPortInUseIsRefusedAndNothingIsStored() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String port = "tcp:127.0.0.1:" + taken.getLocalPort();
            Cli.run("run --serial", port, "--state", folder).refused(port, "in use");
        }
        assertFalse(Files.exists(folder.resolve("state.bin")));
    }

    @Test
    void aSecondUnitOnTheSameDirectoryIsRefused() throws InputException {
        try (DirectoryStore first = new DirectoryStore(folder)) {
            Cli.run("run --serial off --state", folder)
                    .refused(Path.of(first.locate("")).toString(), "in use by another unit");
        }
        Cli.run("run --serial off --speed max --duration 1 --state", folder).succeeded();
    }

    @Test
    void storedParametersWinAndTheBannerSaysWhereTheyDiffer() throws IOException {
        String run = "run --serial off --speed max --duration 3 --state";
        assertFalse(Cli.run(run, folder, "--set 0x003C=9").succeeded().out().contains("contactor closed"));
        String text = Files.readString(Checkout.HOME.resolve("board-configs/sim-16s-lfp.toml"));
        Path edited = Files.writeString(folder.resolve("b.toml"), text.replace("duration_s = 1", "duration_s = 7"));
        String out = Cli.run(run, folder, "--board", edited).succeeded().out();
        assertTrue(out.contains("contactor.precharge_duration_s (0x003C) is 1 s; the board file has 7 s\n"), out);
        assertTrue(out.contains("1.19 s  contactor closed"), out);
    }

    @Test
    void settingTheNumberOfCellsResizesASimulatedPack() {
        String out = Cli.run("run --serial off --speed max --duration 2 --set 0x0100=192")
                .succeeded()
                .out();
        assertTrue(out.contains("192 cells") && out.contains("contactor closed"), out);
    }

    @Test
    void aRunEndsWithItsRecording() throws IOException {
        Path file = Files.writeString(
                folder.resolve("r.csv"),
                "time_s,current_a,voltage_v,temperature_c\n0,0,3.3,25\n5,0,3.3,25\n9,0,2.2,25\n");
        String out = Cli.run("run --serial off --speed max --recording", file)
                .succeeded()
                .out();
        assertTrue(out.contains("protection.cell_under_voltage on") && out.contains("stopped after 9.19 s"), out);
    }
}
