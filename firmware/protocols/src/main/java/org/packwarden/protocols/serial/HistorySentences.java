package org.packwarden.protocols.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.packwarden.control.Status;
import org.packwarden.control.ledger.EventLog;
import org.packwarden.control.ledger.Statistic;
import org.packwarden.control.ledger.Statistics;
import org.packwarden.control.ledger.Total;
import org.packwarden.protocols.Wire;

/** The sentences that carry the statistics, the event log and the reset history. */
final class HistorySentences {
    private static final int RESET_RECORDS = 5;
    private static final Statistics.Entry NEVER = new Statistics.Entry(0, 0, 0, 0);

    private HistorySentences() {}

    static List<Sentence> events(Status status) {
        EventLog log = status.ledger.events;
        List<Sentence> sentences = new ArrayList<>();
        for (int age = 0; age < log.size(); age++) {
            if (Wire.carries(log.code(age), status)) {
                sentences.add(new Sentence("LG1")
                        .hex(sentences.size(), 2)
                        .hex(log.code(age), 2)
                        .text("FFFFFFFF")
                        .hex(log.timestamp(age), 8));
            }
        }
        return sentences.isEmpty() ? List.of(noEvents()) : sentences;
    }

    static Sentence noEvents() {
        return new Sentence("LG1").empty(1);
    }

    static Sentence resets(Status status) {
        EventLog log = status.ledger.resets;
        Sentence sentence = new Sentence("RS2");
        for (int age = 0; age < RESET_RECORDS; age++) {
            sentence.hex(age < log.size() ? log.timestamp(age) : 0, 8).hex(age < log.size() ? log.code(age) : 0, 2);
        }
        return sentence;
    }

    static List<Sentence> statistics(Status status, IntPredicate wanted) {
        Statistics statistics = status.ledger.statistics;
        Stream<Sentence> totals = Total.ALL.stream()
                .filter(total -> wanted.test(total.ordinal()))
                .map(total -> new Sentence("SS1")
                        .hex(total.ordinal(), 2)
                        .hex(total.reported(statistics.total(total)), 8)
                        .empty(2));
        Stream<Sentence> others = Statistic.ALL.stream()
                .filter(statistic -> wanted.test(statistic.id()))
                .map(statistic -> statistic(statistic, statistics));
        return Stream.concat(totals, others).toList();
    }

    private static Sentence statistic(Statistic statistic, Statistics statistics) {
        Sentence sentence = new Sentence("SS1").hex(statistic.id(), 2);
        Optional<Statistics.Entry> recorded = statistics.entry(statistic.id());
        Statistics.Entry entry = recorded.orElse(NEVER);
        return switch (statistic.form()) {
            case COUNT -> sentence.empty(1).hex(entry.value(), 4).empty(1);
            case TIMED_COUNT -> sentence.empty(1).hex(entry.value(), 4).hex(entry.timestamp(), 8);
            case OVERFLOWS -> sentence.hex(statistics.overflowedTotals(), 2).empty(2);
            case CURRENT ->
                sentence.hex(Wire.rounded(entry.value(), 100), 4).empty(1).hex(entry.timestamp(), 8);
            // An extreme that was never measured must not read as 0 V or -100 degrees.
            default ->
                recorded.isEmpty()
                        ? sentence.empty(3)
                        : extreme(sentence, statistic.form(), entry).hex(entry.timestamp(), 8);
        };
    }

    private static Sentence extreme(Sentence sentence, Statistic.Form form, Statistics.Entry entry) {
        return switch (form) {
            case CELL_VOLTAGE ->
                sentence.hex(Wire.cellVoltage(entry.value()), 2).hex(entry.cell(), 4);
            case TEMPERATURE -> sentence.hex(Wire.temperature(entry.value()), 2).hex(entry.cell(), 4);
            case VOLTAGE_SPREAD ->
                sentence.hex(Wire.rounded(entry.value(), 10), 2).hex(ends(entry, Wire::cellVoltage), 8);
            case TEMPERATURE_SPREAD ->
                sentence.hex(Wire.rounded(entry.value(), 1000), 2).hex(ends(entry, Wire::temperature), 8);
            default -> sentence.hex(Wire.rounded(entry.value(), 10), 8).empty(1);
        };
    }

    /** From the lowest byte up: the lowest value, the highest, and the lowest cell. */
    private static long ends(Statistics.Entry spread, IntUnaryOperator coding) {
        return ((long) spread.cell() << 16)
                | (coding.applyAsInt(spread.low() + spread.value()) << 8)
                | coding.applyAsInt(spread.low());
    }
}
