package org.packwarden.protocols;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.packwarden.control.Status;
import org.packwarden.control.ledger.Statistic;
import org.packwarden.control.ledger.Statistics;
import org.packwarden.control.ledger.Total;

/**
 * A statistic as the EMUS protocols carry it.
 *
 * @param parts the value, the additional value and the timestamp
 */
public record WireStatistic(int id, List<Part> parts) {
    private static final Part NOTHING = new Part(0, 0);
    private static final Statistics.Entry NEVER = new Statistics.Entry(0, 0, 0, 0);

    /** A number of so many bytes; none if the statistic lacks this part. */
    public record Part(long raw, int bytes) {}

    public static List<WireStatistic> select(Status status, IntPredicate wanted) {
        Statistics statistics = status.ledger.statistics;
        Stream<WireStatistic> totals = Total.ALL.stream()
                .map(total -> new WireStatistic(
                        total.ordinal(), List.of(part(total.reported(statistics.total(total)), 4), NOTHING, NOTHING)));
        Stream<WireStatistic> others = Statistic.ALL.stream()
                .map(statistic -> new WireStatistic(statistic.id(), parts(statistic, statistics)));
        return Stream.concat(totals, others)
                .filter(statistic -> wanted.test(statistic.id))
                .toList();
    }

    private static List<Part> parts(Statistic statistic, Statistics statistics) {
        Optional<Statistics.Entry> recorded = statistics.entry(statistic.id());
        Statistics.Entry entry = recorded.orElse(NEVER);
        Part time = part(entry.timestamp(), 4);
        return switch (statistic.form()) {
            case COUNT -> List.of(NOTHING, part(entry.value(), 2), NOTHING);
            case TIMED_COUNT -> List.of(NOTHING, part(entry.value(), 2), time);
            case OVERFLOWS -> List.of(part(statistics.overflowedTotals(), 1), NOTHING, NOTHING);
            case CURRENT -> List.of(part(Wire.rounded(entry.value(), 100), 2), NOTHING, time);
            // An extreme that was never measured must not read as 0 V or -100 degrees.
            default -> recorded.isEmpty() ? List.of(NOTHING, NOTHING, NOTHING) : extreme(statistic.form(), entry, time);
        };
    }

    private static List<Part> extreme(Statistic.Form form, Statistics.Entry entry, Part time) {
        return switch (form) {
            case CELL_VOLTAGE -> List.of(part(Wire.cellVoltage(entry.value()), 1), part(entry.cell(), 2), time);
            case TEMPERATURE -> List.of(part(Wire.temperature(entry.value()), 1), part(entry.cell(), 2), time);
            case VOLTAGE_SPREAD ->
                List.of(part(Wire.rounded(entry.value(), 10), 1), ends(entry, Wire::cellVoltage), time);
            case TEMPERATURE_SPREAD ->
                List.of(part(Wire.rounded(entry.value(), 1000), 1), ends(entry, Wire::temperature), time);
            default -> List.of(part(Wire.rounded(entry.value(), 10), 4), NOTHING, time);
        };
    }

    /** From the lowest byte up: the lowest value, the highest, and the lowest cell. */
    private static Part ends(Statistics.Entry spread, IntUnaryOperator coding) {
        return part(
                ((long) spread.cell() << 16)
                        | (coding.applyAsInt(spread.low() + spread.value()) << 8)
                        | coding.applyAsInt(spread.low()),
                4);
    }

    private static Part part(long raw, int bytes) {
        return new Part(Wire.unsigned(raw, bytes), bytes);
    }
}
