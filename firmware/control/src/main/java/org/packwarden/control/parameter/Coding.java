package org.packwarden.control.parameter;

/**
 * How a parameter appears under a protocol ID: held value = (raw + offset) x step. An ID's high byte is 4 x group +
 * size code, and its low byte an offset in the group.
 *
 * @param bit the parameter's place in a word of flags, or {@link #WHOLE}
 */
public record Coding(int id, int step, int offset, boolean signed, int bit) {
    public static final int WHOLE = -1;

    private static final int GROUPS = 28;
    private static final int FIRST_FLAG_SLOT = GROUPS * 256;
    private static final int FLAG_WORD_0 = 0x1600;
    static final int SLOTS = FIRST_FLAG_SLOT + 64;

    public static Coding plain(int id) {
        return scaled(id, 1);
    }

    public static Coding scaled(int id, int step) {
        return new Coding(id, step, 0, false, WHOLE);
    }

    public static Coding signed(int id, int step) {
        return new Coding(id, step, 0, true, WHOLE);
    }

    public static Coding shifted(int id, int step, int offset) {
        return new Coding(id, step, offset, false, WHOLE);
    }

    /** 0.01 V from 2.00 V. */
    public static Coding cellVoltage(int id) {
        return shifted(id, 10, 200);
    }

    /** 1 degree from -100. */
    public static Coding temperature(int id) {
        return shifted(id, 1000, -100);
    }

    /** A bit of Function Flags 0 or 1. */
    public static Coding functionFlag(int word, int bit) {
        return new Coding(FLAG_WORD_0 + 4 * word, 1, 0, false, bit);
    }

    public static int id(int group, int offset, int sizeBytes) {
        return (4 * group + Integer.numberOfTrailingZeros(sizeBytes)) << 8 | offset;
    }

    public int sizeBytes() {
        return 1 << ((id >> 8) & 3);
    }

    /** This parameter's share of the raw field. */
    public long encode(int value) {
        if (bit != WHOLE) {
            return (long) value << bit;
        }
        long raw = Math.floorDiv(value + step / 2L, (long) step) - offset;
        return raw & ((1L << (8 * sizeBytes())) - 1);
    }

    /** The held value in a raw field. It may be outside the parameter's range. */
    public long decode(long raw) {
        if (bit != WHOLE) {
            return (raw >> bit) & 1;
        }
        int unusedBits = 64 - 8 * sizeBytes();
        return ((signed ? (raw << unusedBits) >> unusedBits : raw) + offset) * step;
    }

    /** A place in an array of values. It follows from the ID, so that rows need no running number. */
    int slot() {
        return bit == WHOLE ? (id >> 10) * 256 + (id & 0xFF) : FIRST_FLAG_SLOT + (id - FLAG_WORD_0) * 8 + bit;
    }
}
