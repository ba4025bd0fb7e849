package org.packwarden.protocols.serial;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.packwarden.hal.CanFrame;

/** Carries CAN frames to serial clients as CN1 and CN2 sentences, and their CN1 sentences to the bus. */
public final class CanCopies {
    private static final int KEPT = 256;

    private final Sentence[] ring = new Sentence[KEPT];
    private long written;
    private Consumer<CanFrame> bus = frame -> {};

    public void connect(Consumer<CanFrame> newBus) {
        bus = newBus;
    }

    public void copy(CanFrame frame, boolean sentByUnit) {
        ring[(int) (written++ % KEPT)] = new Sentence(sentByUnit ? "CN2" : "CN1")
                .hex(frame.id, 8)
                .hex(frame.extended ? 1 : 0, 1)
                .hex(frame.remote ? 1 : 0, 1)
                .hex(frame.length, 1)
                .text(frame.dataAsHex());
    }

    long position() {
        return written;
    }

    /** The copies from a position on, as far as they are still kept. */
    List<Sentence> since(long position) {
        return LongStream.range(Math.max(position, written - KEPT), written)
                .mapToObj(at -> ring[(int) (at % KEPT)])
                .toList();
    }

    void send(CanFrame frame) {
        bus.accept(frame);
    }

    static Optional<CanFrame> parse(List<String> fields) {
        if (!String.join(",", fields).matches("\\p{XDigit}{1,8},[01],[01],[0-8],(\\p{XDigit}{2}){0,8}")) {
            return Optional.empty();
        }
        long id = Long.parseLong(fields.get(0), 16);
        CanFrame frame = new CanFrame().reset((int) id, fields.get(1).equals("1"), Integer.parseInt(fields.get(3)));
        frame.remote = fields.get(2).equals("1");
        frame.data = HexFormat.fromHexDigitsToLong((fields.get(4) + "0".repeat(16)).substring(0, 16));
        boolean sound = id >> (frame.extended ? 29 : 11) == 0
                && (frame.remote || fields.get(4).length() == 2 * frame.length);
        return sound ? Optional.of(frame) : Optional.empty();
    }
}
