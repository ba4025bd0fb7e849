package org.packwarden.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the command line, in this process. */
record Cli(int status, String out, String err) {
    static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments)
                .flatMap(each ->
                        each instanceof String text ? Arrays.stream(text.split(" ")) : Stream.of(each.toString()))
                .toArray(String[]::new);
        return new Cli(
                Main.execute(new PrintWriter(out), new PrintWriter(err), new Signals(), words),
                out.toString(),
                err.toString());
    }

    Cli succeeded() {
        assertEquals(0, status, err);
        return this;
    }

    /** Exit status 2, nothing started, and at most two lines that have these parts. */
    void refused(String... parts) {
        assertEquals(2, status, err);
        assertEquals("", out);
        assertTrue(err.lines().count() <= 2 && Arrays.stream(parts).allMatch(err::contains), err);
    }

    /** The rows of a replay, by column name. */
    List<Map<String, String>> rows() {
        String[] header = succeeded().out.lines().findFirst().orElseThrow().split(",");
        return out.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(fields -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(at -> header[at], at -> fields[at])))
                .toList();
    }
}
