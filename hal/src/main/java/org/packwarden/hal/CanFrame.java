package org.packwarden.hal;

import java.util.HexFormat;

/** A CAN 2.0 frame. It can be filled again and again, so that the control thread makes no garbage. */
public final class CanFrame {
    public int id;
    public boolean extended;
    public boolean remote;
    public int length;

    /** The eight bytes, the first in the highest place. */
    public long data;

    /** Starts a data frame of zeros. */
    public CanFrame reset(int newId, boolean isExtended, int newLength) {
        id = newId;
        extended = isExtended;
        remote = false;
        length = newLength;
        data = 0;
        return this;
    }

    /** Writes the low bytes of a value, the highest first. */
    public CanFrame put(int at, int bytes, long value) {
        int shift = 64 - 8 * (at + bytes);
        long mask = -1L >>> (64 - 8 * bytes);
        data = (data & ~(mask << shift)) | ((value & mask) << shift);
        return this;
    }

    /** Writes the low bytes of a value, the lowest first. */
    public CanFrame putLittle(int at, int bytes, long value) {
        return put(at, bytes, Long.reverseBytes(value) >>> (64 - 8 * bytes));
    }

    /** Reads an unsigned value, the highest byte first. */
    public long get(int at, int bytes) {
        return (data << (8 * at)) >>> (64 - 8 * bytes);
    }

    public long getLittle(int at, int bytes) {
        return Long.reverseBytes(get(at, bytes)) >>> (64 - 8 * bytes);
    }

    public int byteAt(int at) {
        return (int) get(at, 1);
    }

    /** Whether this is a data frame with this ID and at least so many bytes. */
    public boolean is(int wantedId, boolean isExtended, int minLength) {
        return id == wantedId && extended == isExtended && !remote && length >= minLength;
    }

    public String dataAsHex() {
        return HexFormat.of().withUpperCase().toHexDigits(data).substring(0, remote ? 0 : 2 * length);
    }

    /** As candump writes it. */
    @Override
    public String toString() {
        return HexFormat.of().withUpperCase().toHexDigits(id, extended ? 8 : 3) + "#" + (remote ? "R" : dataAsHex());
    }
}
