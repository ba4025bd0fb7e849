package org.packwarden.protocols.serial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.hal.SerialLink;
import org.packwarden.hal.SerialPort;
import org.packwarden.protocols.Identity;
import org.packwarden.protocols.Outcome;
import org.packwarden.protocols.Request;
import org.packwarden.protocols.Stand;
import org.packwarden.protocols.Statuses;
import org.packwarden.protocols.link.LineServer;
import org.packwarden.protocols.link.LinkHealth;

class SerialSessionTest {
    private static final String VERSION = "VR1,BMS1,00000001,2.0.21_PW1,";

    private final Stand stand = new Stand(16);
    private final Status status = stand.status;
    private final Deque<SerialLink> arriving = new ArrayDeque<>();
    private final List<Request> requests = stand.requests;
    private final LinkHealth health = new LinkHealth();
    private final SerialSession.Setup setup =
            new SerialSession.Setup(Statuses.TABLE, new Reports(new Identity(1, "1")), new CanCopies(), false);
    private final LineServer<Sentence> server = new LineServer<>(
            List.of(new Port()), SerialSession.framing(16), link -> new SerialSession(link, stand, setup), health);

    private final class Port implements SerialPort {
        @Override
        public String address() {
            return "test";
        }

        @Override
        public SerialLink accept() {
            return arriving.poll();
        }

        @Override
        public void close() {}
    }

    private final class Client implements SerialLink {
        final boolean local;
        final StringBuilder heard = new StringBuilder();
        ByteBuffer saying = ByteBuffer.allocate(0);
        boolean reads = true;
        boolean vanished;
        boolean finished;
        boolean closed;

        Client(boolean local) {
            this.local = local;
            arriving.add(this);
            server.service();
        }

        /** Sends bytes, and returns all that comes back. */
        String say(String text) {
            saying = ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
            for (int turns = 0; turns < 10_000 && server.service(); turns++) {
                assertTrue(heard.length() < 1 << 24);
            }
            String answer = heard.toString();
            heard.setLength(0);
            return answer;
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            if (vanished) {
                throw new IOException("reset");
            }
            int count = Math.min(into.remaining(), saying.remaining());
            IntStream.range(0, count).forEach(each -> into.put(saying.get()));
            return count == 0 && finished ? -1 : count;
        }

        @Override
        public void write(ByteBuffer from) {
            if (reads) {
                heard.append(StandardCharsets.ISO_8859_1.decode(from));
            }
        }

        @Override
        public boolean isLocal() {
            return local;
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    private static List<String> names(String lines) {
        return lines.lines().map(line -> line.substring(0, 3)).toList();
    }

    @Test
    void requestsMayEndEitherWayAndAnswersEndInOneCrLf() {
        Client client = new Client(false);
        assertEquals("", client.say("\r\nVR1,"));
        String answer = client.say("?,d7\rVR1,?,D7\n\n\rVR1,?,D7\r\n");
        assertTrue(answer.matches("(" + VERSION + "[0-9A-F]{2}\r\n){3}"), answer);
    }

    @Test
    void badLinesAreCountedAndNotAnswered() {
        String unknown = new Sentence("ZZ9").text("?").toString();
        String tooLong = new Sentence("PW1").text("x".repeat(250)).toString();
        String tooFull = new Sentence("SC1").text("65").toString();
        assertEquals(
                "", new Client(false).say(String.join("\n", "VR1,?,D8", unknown, tooLong, tooFull, "\0\377,,00", "")));
        assertEquals(5, health.rejected.get());
        assertEquals(List.of(), requests);
    }

    @Property(seed = "4", tries = 300)
    void afterAnyNoiseTheNextRequestIsAnswered(@ForAll @Size(max = 2000) byte[] noise) {
        Client client = new Client(false);
        client.say(new String(noise, StandardCharsets.ISO_8859_1));
        assertTrue(client.say("\rVR1,?,D7\r").startsWith(VERSION));
        server.close();
    }

    @Property(seed = "5", tries = 300)
    void anyFieldsUnderARightCrcGetOnlyWellFormedAnswers(@ForAll long seed) {
        Random random = new Random(seed);
        String[] names = "CF2 SC1 SS1 LG1 TD1 TC1 PW1 PW2 RS1 BV2 FD1".split(" ");
        String[] fields = {"", "?", "c", "0", "-1", "0004", "1600", "FFFFFFFF", "FFFFFFFFF", "2026", "13", "\377", " "};
        Client client = new Client(false);
        for (int count = 0; count < 30; count++) {
            Sentence sentence = new Sentence(names[random.nextInt(names.length)]);
            random.ints(new int[] {1, 1, 2, 2, 3, 6}[random.nextInt(6)], 0, fields.length)
                    .forEach(index -> sentence.text(fields[index]));
            assertTrue(client.say(sentence + "\n")
                    .lines()
                    .allMatch(line -> Sentence.parse(line).isPresent()));
        }
        assertFalse(client.closed);
        server.close();
    }

    @Test
    void commandsOfTheDocumentBecomeRequests() {
        new Client(false)
                .say("SC1,64,E5\nRC1,,07\nRS1,,3F\nFD1,,E2\nSS1,c,CB\nLG1,c,D7\n"
                        + "TC1,78,B0\nPW1,mypass12,27\nPW1,,B2\nPW2,mypass12,41\n");
        assertEquals(
                List.of(
                        new Request.SetSoc(10_000),
                        new Request.ZeroCurrent(),
                        new Request.Restart(),
                        new Request.FactoryDefaults(),
                        new Request.ClearStatistics(),
                        new Request.ClearEvents(),
                        new Request.CalibrateModules(20_000),
                        new Request.LogIn("mypass12"),
                        new Request.LogOut(),
                        new Request.SetPassword("mypass12")),
                requests);
    }

    @Test
    void aWriteIsAnsweredOnlyOnceItIsDoneAndHoldsUpNobodyElse() {
        Client writer = new Client(false);
        Client other = new Client(false);
        stand.outcome = new CompletableFuture<>();
        assertEquals("", writer.say("CF2,0100,0050,9B\nVR1,?,D7\n"));
        assertTrue(other.say("VR1,?,D7\n").startsWith(VERSION));
        status.parameters = status.parameters.with(Map.of(Settings.CELLS, 80));
        stand.outcome.complete(Outcome.DONE);
        assertTrue(writer.say("").startsWith("CF2,0100,0050,9B\r\n" + VERSION));
        stand.outcome = CompletableFuture.completedFuture(Outcome.DENIED);
        assertEquals("PW1,?,B7\r\n", writer.say("CF2,0100,0050,9B\n"));
        assertTrue(writer.say(new Sentence("CF2").text("7777").text("?") + "\n").startsWith("CF2,7777,,"));
    }

    @Test
    void broadcastsFollowTheActiveAndSleepPeriods() {
        Client client = new Client(false);
        List<String> set = List.of("BB1", "BC1", "BT1", "BT3", "BV1", "CS1", "CV1", "DT1", "IN1", "OT1", "ST1", "TD1");
        status.nowMicros = 4_990_000;
        assertEquals("", client.say(""));
        status.nowMicros = 5_000_000;
        assertEquals(set, names(client.say("")));
        status.activeFunctions = PinFunction.IGNITION.mask();
        status.nowMicros = 5_490_000;
        assertEquals("", client.say(""));
        status.nowMicros = 5_500_000;
        assertEquals(set, names(client.say("")));
        status.parameters = status.parameters.with(Map.of(Settings.SERIAL_BROADCAST, 0));
        status.nowMicros = 9_000_000;
        assertEquals("", client.say(""));
    }

    @Test
    void aClientThatFloodsAndNeverReadsLosesOnlyItsOwnAnswersAndWholeOnes() {
        Client deaf = new Client(false);
        Client other = new Client(false);
        deaf.reads = false;
        deaf.say("VR1,?,D7\n".repeat(20_000));
        assertTrue(health.droppedAnswers.get() > 10_000);
        assertEquals(List.of("VR1"), names(other.say("VR1,?,D7\n")));
        deaf.reads = true;
        assertTrue(deaf.say("")
                .lines()
                .allMatch(
                        line -> line.startsWith(VERSION) && Sentence.parse(line).isPresent()));
    }

    @Test
    void clientsAreLimitedAndThoseThatLeaveMakeRoom() {
        List<Client> clients =
                Stream.generate(() -> new Client(false)).limit(64).toList();
        assertTrue(new Client(false).closed);
        assertFalse(new Client(true).closed, "a wire is always served");
        clients.get(0).vanished = true;
        clients.get(1).finished = true;
        assertEquals(List.of("VR1"), names(clients.get(1).say("VR1,?,D7\n")));
        assertTrue(clients.get(0).closed && clients.get(1).closed);
        assertFalse(new Client(false).closed);
    }

    @Test
    void masterClearNeedsALocalLinkTheFirstLineAndTheFirstTenSeconds() {
        new Client(false).say("xxxxx\r");
        Client local = new Client(true);
        local.say("VR1,?,D7\rxxxxx\r");
        status.nowMicros = 10_010_000;
        new Client(true).say("xxxxx\r");
        assertEquals(List.of(), requests);

        status.starts++;
        status.startedAtMicros = status.nowMicros;
        assertTrue(local.say("\nxxxxx\r").contains(VERSION));
        assertEquals(List.of(new Request.MasterClear()), requests);
    }
}
