package org.packwarden.app;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.packwarden.app.board.Protocol;
import org.packwarden.app.input.InputException;
import org.packwarden.app.unit.Setup;
import org.packwarden.protocols.serial.Sentence;
import org.packwarden.sim.MemoryStore;

/**
 * Feeds bytes to the parsers of a whole unit; the first byte chooses which. The seeded properties below run it in every
 * build, and test-rigs/fuzz runs it under Jazzer.
 */
public final class Fuzz {
    private Fuzz() {}

    public static void fuzzerTestOneInput(byte[] input) throws InputException {
        if (input.length == 0) {
            return;
        }
        Rig rig = new Rig(new MemoryStore(), Holder.SETUP).run(0.3);
        int choice = (input[0] & 0xFF) % 6;
        Protocol protocol = Protocol.values()[choice % 3];
        String text = new String(input, 1, input.length - 1, StandardCharsets.ISO_8859_1);
        Rig.Client client = rig.new Client(protocol);
        // Random bytes seldom get past a checksum, so half of the inputs are given right ones.
        String answer = client.exchange(choice < 3 ? text + "\r" : framed(protocol, text));
        String shape = switch (protocol) {
            case SERIAL -> "[A-Z]{2}\\d,[ -~]*,[0-9A-F]{2}";
            case CAN -> "\007*([tTrRVNF][0-9A-Z]+)?";
            case RS485 -> "~[0-9A-F]{16,}";
        };
        answer.lines().forEach(line -> assertTrue(line.matches(shape), line));
        rig.serve(0.1);
        assertTrue(rig.new Client().ask("VR1,?").startsWith("VR1,BMS1"));
    }

    private static String framed(Protocol protocol, String text) {
        StringBuilder frames = new StringBuilder();
        for (String piece : text.split("\n")) {
            String hex =
                    HexFormat.of().withUpperCase().formatHex((piece + "\0\0").getBytes(StandardCharsets.ISO_8859_1));
            if (protocol == Protocol.SERIAL) {
                String[] parts = piece.split(",", 2);
                frames.append(new Sentence(parts[0]).text(parts[parts.length - 1]));
            } else if (protocol == Protocol.CAN) {
                String data = hex.substring(4, Math.min(20, hex.length()));
                frames.append("T19B5" + hex.substring(0, 4) + data.length() / 2 + data);
            } else {
                int chars = Math.min(400, hex.length() - 2);
                String body = "200046%s%X%03X%s"
                        .formatted(
                                hex.substring(0, 2),
                                -((chars >> 8) + (chars >> 4) + chars) & 15,
                                chars,
                                hex.substring(2, 2 + chars));
                frames.append("~%s%04X".formatted(body, -body.chars().sum() & 0xFFFF));
            }
            frames.append('\r');
        }
        return frames.toString();
    }

    private static final class Holder {
        static final Setup SETUP = setup();

        private static Setup setup() {
            try {
                return Checkout.setup("sim-16s-lfp");
            } catch (InputException failure) {
                throw new AssertionError(failure);
            }
        }
    }
}
