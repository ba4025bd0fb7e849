package org.packwarden.control.ledger;

/** The most recent happenings, each a code and a time in seconds since 2000. A new one replaces the oldest. */
public final class EventLog {
    private final int[] codes;
    private final long[] timestamps;
    private int size;
    private long revision;

    public EventLog(int capacity) {
        codes = new int[capacity];
        timestamps = new long[capacity];
    }

    public void add(int code, long timestamp) {
        size = Math.min(size + 1, codes.length);
        System.arraycopy(codes, 0, codes, 1, size - 1);
        System.arraycopy(timestamps, 0, timestamps, 1, size - 1);
        codes[0] = code;
        timestamps[0] = timestamp;
        revision++;
    }

    public void clear() {
        size = 0;
        revision++;
    }

    public int size() {
        return size;
    }

    /** The code of an entry; 0 is the newest. */
    public int code(int age) {
        return codes[age];
    }

    public long timestamp(int age) {
        return timestamps[age];
    }

    /** Changes whenever the content does. */
    public long revision() {
        return revision;
    }

    void copyFrom(EventLog source) {
        if (revision != source.revision) {
            System.arraycopy(source.codes, 0, codes, 0, codes.length);
            System.arraycopy(source.timestamps, 0, timestamps, 0, codes.length);
            size = source.size;
            revision = source.revision;
        }
    }
}
