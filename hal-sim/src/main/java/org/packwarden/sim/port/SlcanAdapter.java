package org.packwarden.sim.port;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.packwarden.hal.CanFrame;
import org.packwarden.hal.SerialLink;

/** What one client takes for an slcan (Lawicel) adapter. It starts open, for clients that never ask. */
final class SlcanAdapter {
    private static final int MAX_LINE_CHARS = 64;
    private static final int OUTBOX_BYTES = 64 * 1024;
    private static final String OK = "\r";
    private static final String REFUSED = "\007";

    /** Kind, ID, length and data. Some adapters append a timestamp, and a bridge may pass it on. */
    private static final Pattern FRAME =
            Pattern.compile("(?:([tr])([0-7]\\p{XDigit}{2})|([TR])([01]\\p{XDigit}{7}))([0-8])(\\p{XDigit}*)");

    private final SerialLink link;
    private final ByteBuffer received = ByteBuffer.allocate(2048);
    private final ByteBuffer outbox = ByteBuffer.allocate(OUTBOX_BYTES);
    private final StringBuilder line = new StringBuilder();
    private boolean open = true;
    private boolean listenOnly;
    private boolean timestamps;
    private boolean ended;

    SlcanAdapter(SerialLink link) {
        this.link = link;
    }

    /** Obeys what the client has sent, and says whether there was anything. */
    boolean read(Consumer<CanFrame> bus, AtomicLong rejected) throws IOException {
        int count = link.read(received.clear());
        ended = count < 0;
        for (int at = 0; at < count; at++) {
            char next = (char) (received.get(at) & 0xFF);
            if (next == '\r' || (next == '\n' && !line.isEmpty())) {
                String answer = obey(line.toString(), bus);
                rejected.addAndGet(answer.equals(REFUSED) ? 1 : 0);
                queue(answer);
                line.setLength(0);
            } else if (next != '\n' && line.length() < MAX_LINE_CHARS) {
                line.append(next);
            }
        }
        return count > 0;
    }

    private String obey(String command, Consumer<CanFrame> bus) {
        switch (command) {
            case "O", "L", "C" -> {
                open = !command.equals("C");
                listenOnly = command.equals("L");
            }
            case "Z0", "Z1" -> timestamps = command.equals("Z1");
            case "V" -> {
                return "V0101\r";
            }
            case "N" -> {
                return "NPWDN\r";
            }
            case "F" -> {
                return "F00\r";
            }
            default -> {
                // Bit rates, filters and retransmission mean nothing on a bus in memory.
                return command.matches("|S[0-8]|s\\p{XDigit}{4}|[AM][01]|[Mm]\\p{XDigit}{8}")
                        ? OK
                        : transmit(command, bus);
            }
        }
        return OK;
    }

    /** A frame is not confirmed, as on a CANable: clients would take the confirmation for an empty read. */
    private String transmit(String command, Consumer<CanFrame> bus) {
        Matcher parts = FRAME.matcher(command);
        if (!open || listenOnly || !parts.matches()) {
            return REFUSED;
        }
        boolean extended = parts.group(3) != null;
        CanFrame frame = new CanFrame()
                .reset(Integer.parseInt(parts.group(extended ? 4 : 2), 16), extended, Integer.parseInt(parts.group(5)));
        frame.remote = Character.toLowerCase(command.charAt(0)) == 'r';
        int digits = frame.remote ? 0 : 2 * frame.length;
        String data = parts.group(6);
        if (data.length() != digits && data.length() != digits + 4) {
            return REFUSED;
        }
        frame.data = HexFormat.fromHexDigitsToLong((data.substring(0, digits) + "0".repeat(16)).substring(0, 16));
        bus.accept(frame);
        return "";
    }

    void hear(CanFrame frame, long nowMicros) {
        if (open) {
            String kind = frame.remote ? "r" : "t";
            HexFormat hex = HexFormat.of().withUpperCase();
            queue((frame.extended ? kind.toUpperCase(Locale.ROOT) : kind)
                    + hex.toHexDigits(frame.id, frame.extended ? 8 : 3)
                    + frame.length
                    + frame.dataAsHex()
                    + (timestamps ? hex.toHexDigits(nowMicros / 1000 % 60_000, 4) : "")
                    + OK);
        }
    }

    /** A client that does not read loses whole lines of its own. */
    private void queue(String text) {
        if (text.length() <= outbox.remaining()) {
            outbox.put(text.getBytes(StandardCharsets.US_ASCII));
        }
    }

    /** Sends what waits, and says whether the client is still there. */
    boolean flush() throws IOException {
        if (outbox.position() > 0) {
            link.write(outbox.flip());
            outbox.compact();
        }
        return !ended;
    }

    void close() {
        link.close();
    }
}
