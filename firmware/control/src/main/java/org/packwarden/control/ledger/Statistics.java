package org.packwarden.control.ledger;

import java.util.Arrays;
import java.util.Optional;

/** The totals, counts and extremes that the unit keeps. Values are in held units. */
public final class Statistics {
    public static final int IDS = 256;

    private final long[] totals = new long[Total.ALL.size()];
    private final boolean[] recorded = new boolean[IDS];
    private final int[] values = new int[IDS];
    private final int[] cells = new int[IDS];
    private final int[] lows = new int[IDS];
    private final long[] timestamps = new long[IDS];
    private long revision;

    /**
     * One statistic.
     *
     * @param low for a spread, the value of the lowest cell
     * @param timestamp seconds since 2000 of the last change
     */
    public record Entry(int value, int cell, int low, long timestamp) {}

    public long total(Total total) {
        return totals[total.ordinal()];
    }

    public void add(Total total, long amount) {
        totals[total.ordinal()] += amount;
    }

    /** Bit n is set once the total of ID n is reported in its coarse unit. */
    public int overflowedTotals() {
        return Total.ALL.stream()
                .filter(total -> total.hasOverflowed(total(total)))
                .mapToInt(total -> 1 << total.ordinal())
                .sum();
    }

    /** Empty until the first occurrence. */
    public Optional<Entry> entry(int id) {
        return recorded[id]
                ? Optional.of(new Entry(values[id], cells[id], lows[id], timestamps[id]))
                : Optional.empty();
    }

    public void put(int id, int value, int cell, int low, long timestamp) {
        recorded[id] = true;
        values[id] = value;
        cells[id] = cell;
        lows[id] = low;
        timestamps[id] = timestamp;
        revision++;
    }

    public void count(int id, long timestamp) {
        int before = recorded[id] ? values[id] : 0;
        put(id, before == Integer.MAX_VALUE ? before : before + 1, 0, 0, timestamp);
    }

    public void keepLowest(Statistic statistic, int value, int cell, long timestamp) {
        if (!recorded[statistic.id()] || value < values[statistic.id()]) {
            put(statistic.id(), value, cell, 0, timestamp);
        }
    }

    public void keepHighest(Statistic statistic, int value, int cell, int low, long timestamp) {
        if (!recorded[statistic.id()] || value > values[statistic.id()]) {
            put(statistic.id(), value, cell, low, timestamp);
        }
    }

    /** Forgets all but the totals and the count of master clears. */
    public void clearUnprotected() {
        boolean everCleared = recorded[Statistic.MASTER_CLEARS.id()];
        Arrays.fill(recorded, false);
        recorded[Statistic.MASTER_CLEARS.id()] = everCleared;
        revision++;
    }

    void clearTotals() {
        Arrays.fill(totals, 0);
    }

    void copyFrom(Statistics source) {
        System.arraycopy(source.totals, 0, totals, 0, totals.length);
        if (revision != source.revision) {
            System.arraycopy(source.recorded, 0, recorded, 0, IDS);
            System.arraycopy(source.values, 0, values, 0, IDS);
            System.arraycopy(source.cells, 0, cells, 0, IDS);
            System.arraycopy(source.lows, 0, lows, 0, IDS);
            System.arraycopy(source.timestamps, 0, timestamps, 0, IDS);
            revision = source.revision;
        }
    }
}
