package org.packwarden.protocols.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.packwarden.control.Status;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.protocols.Identity;
import org.packwarden.protocols.Stand;
import org.packwarden.protocols.Statuses;
import org.packwarden.protocols.link.LinkHealth;
import org.packwarden.protocols.serial.CanCopies;

/** Our frames against those of a real G1 with 96 cells. */
class RealG1Test {
    private final Stand stand = new Stand(96);
    private final Status status = stand.status;
    private final CanServer server =
            new CanServer(stand, stand, Statuses.TABLE, new Identity(1, "1"), new CanCopies(), new LinkHealth());

    private static List<String> log() throws IOException {
        return Stand.reference("data/can/g1-96-cells.log").stream()
                .map(line -> line.split(" ")[2])
                .filter(frame -> frame.startsWith("19B5"))
                .toList();
    }

    private List<String> during(int ticks) {
        for (int tick = 0; tick < ticks; tick++) {
            status.nowMicros += 10_000;
            server.service();
        }
        return stand.takeSent();
    }

    /** The set that starts with the confirmation at this place in the log; loading it into the status. */
    private List<String> load(List<String> log, int at) {
        String prefix = log.get(at).substring(0, 6);
        List<String> set = log.stream()
                .skip(at)
                .filter(frame -> frame.startsWith(prefix))
                .limit(13)
                .toList();
        String bytes = set.stream().skip(1).map(frame -> frame.substring(9)).collect(Collectors.joining());
        switch (prefix) {
            case "19B501" -> Statuses.fill(status.cellMillivolts, bytes, 200, 10);
            case "19B502" -> Statuses.fill(status.moduleMillicelsius, bytes, -100, 1000);
            case "19B503" -> Statuses.fill(status.balancingRates, bytes, 0, 1);
            default -> Statuses.fill(status.cellMillicelsius, bytes, -100, 1000);
        }
        status.packMillivolts = (int) status.cellMillivolts.sum();
        return set;
    }

    private static IntStream confirmations(List<String> log) {
        return IntStream.range(0, log.size()).filter(at -> log.get(at).matches("19B50[1238]00#00"));
    }

    @Test
    void detailFramesAreEqualByteForByte() throws IOException {
        List<String> log = log();
        stand.set(CanSettings.BROADCAST, 0);
        confirmations(log).limit(4).forEach(at -> load(log, at));
        assertEquals(21, confirmations(log).count());
        confirmations(log).forEach(at -> {
            List<String> real = load(log, at);
            stand.arriving.add(Stand.frame(real.get(0)));
            assertEquals(real, during(5));
        });
    }

    @Test
    void summariesHaveItsOrderLengthsAndLayout() throws IOException {
        List<String> log = log();
        int at = confirmations(log).limit(4).peek(each -> load(log, each)).max().orElseThrow();
        List<String> real = log.stream()
                .skip(at)
                .dropWhile(frame -> !frame.startsWith("19B50000"))
                .filter(frame -> frame.matches("19B50[056].*"))
                .limit(9)
                .toList();
        status.activeFunctions = PinFunction.CONTACTOR.mask();
        status.mappedFunctions = -1;
        status.nowMicros = 200_000_000;
        status.packMicroamps = (short) Stand.frame(real.get(6)).get(0, 2) * 100_000L;
        status.ledger.charge.restore(360_000_000_000L, 100_000);
        List<String> ours = during(2);
        assertEquals(
                real.stream()
                        .map(frame -> frame.substring(0, 8) + frame.length())
                        .toList(),
                ours.stream()
                        .map(frame -> frame.substring(0, 8) + frame.length())
                        .toList());
        assertEquals(List.of(real.get(0), real.get(6)), List.of(ours.get(0), ours.get(6)));
        assertEquals(real.get(1).replace("27", "2F"), ours.get(1), "we set the bit for a valid number of cells");
        for (int message : new int[] {2, 3, 4, 5, 8}) {
            for (int figure = 0; figure < 3; figure++) {
                assertEquals(
                        Stand.frame(real.get(message)).byteAt(figure),
                        Stand.frame(ours.get(message)).byteAt(figure),
                        1,
                        ours.get(message));
            }
        }
        assertEquals(
                Stand.frame(real.get(2)).get(3, 2), Stand.frame(ours.get(2)).get(3, 2), 96, "a count for each cell");
        assertEquals(
                Stand.frame(real.get(8)).get(3, 4), Stand.frame(ours.get(8)).get(3, 4), 96);
        assertTrue(ours.get(7).startsWith("19B50600#FFFF"));
    }

    @Test
    void theFirstBurstAfterARestartIsTheSame() throws IOException {
        List<String> real = log().stream()
                .dropWhile(frame -> !frame.equals("19B50000#0000000000000000"))
                .limit(8)
                .toList();
        status.activeLimits = Limit.NO_CELL_COMMUNICATION.mask();
        List<String> ours = during(2);
        assertEquals(real.subList(0, 5), ours.subList(0, 5));
        assertEquals(
                real.stream().map(frame -> frame.substring(0, 8)).toList(),
                ours.stream().map(frame -> frame.substring(0, 8)).toList());
        assertEquals(real.get(7), ours.get(7));
    }

    @Test
    void aTotalAboveSixteenBitsHasItsLowWordFirst() {
        Statuses.fill(status.cellMillivolts, "65".repeat(96), 200, 10);
        status.packMillivolts = 705_010;
        assertTrue(during(2).containsAll(List.of("19B50001#6565651365000100", "19B50009#6565650001136500")));
    }
}
