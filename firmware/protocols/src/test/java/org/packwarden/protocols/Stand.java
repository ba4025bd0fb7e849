package org.packwarden.protocols;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.packwarden.control.Status;
import org.packwarden.control.access.AccessLevel;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.SampleJudge;
import org.packwarden.control.measure.Samples;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;

/** A status that a test sets by hand, with a bus and an operator that only record. */
public final class Stand implements Operator, CanBus {
    public final Status status;
    public final Deque<CanFrame> arriving = new ArrayDeque<>();
    public final List<Request> requests = new ArrayList<>();
    public CompletableFuture<Outcome> outcome = CompletableFuture.completedFuture(Outcome.DONE);
    private final List<String> sent = new ArrayList<>();

    public Stand(int cells) {
        status = Statuses.blank(cells, 1);
    }

    /** Skips the test where the reference data is absent, unless the build demands it. */
    public static List<String> reference(String name) throws IOException {
        Path file = Path.of(System.getProperty("packwarden.home"), "../shared", name);
        assertTrue(Files.exists(file) || !Boolean.getBoolean("packwarden.requireReferenceData"), file + " is missing");
        Assumptions.assumeTrue(Files.exists(file), "skipped: the reference data " + file + " is absent");
        return Files.readAllLines(file);
    }

    /** From candump's notation. */
    public static CanFrame frame(String text) {
        String[] parts = text.split("#", -1);
        CanFrame frame =
                new CanFrame().reset(Integer.parseInt(parts[0], 16), parts[0].length() == 8, parts[1].length() / 2);
        frame.data = HexFormat.fromHexDigitsToLong((parts[1] + "0".repeat(16)).substring(0, 16));
        return frame;
    }

    public static void fill(CellValues into, int... values) {
        Samples samples = new Samples(values.length, 1);
        IntStream.range(0, values.length).forEach(cell -> samples.set(cell, values[cell], 0));
        new SampleJudge(values.length, -200_000, 200_000, 0, false).judge(samples, 0, into);
    }

    public void set(Parameter parameter, int value) {
        status.parameters = status.parameters.with(Map.of(parameter, value));
    }

    /** The frames since the last call. */
    public List<String> takeSent() {
        List<String> taken = List.copyOf(sent);
        sent.clear();
        return taken;
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public AccessLevel level() {
        return AccessLevel.CONFIGURE;
    }

    @Override
    public CompletableFuture<Outcome> submit(Request request) {
        requests.add(request);
        return outcome;
    }

    @Override
    public boolean receive(CanFrame into) {
        CanFrame next = arriving.poll();
        if (next != null) {
            into.reset(next.id, next.extended, next.length).data = next.data;
        }
        return next != null;
    }

    @Override
    public void send(CanFrame frame) {
        sent.add(frame.toString());
    }
}
