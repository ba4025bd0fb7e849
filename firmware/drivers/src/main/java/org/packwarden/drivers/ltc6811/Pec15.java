package org.packwarden.drivers.ltc6811;

import java.util.stream.IntStream;

/** The packet error code of the LTC681x, a byte at a time. */
final class Pec15 {
    private static final int POLYNOMIAL = 0x4599;
    private static final int[] TABLE =
            IntStream.range(0, 256).map(Pec15::remainder).toArray();

    private Pec15() {}

    private static int remainder(int value) {
        int remainder = value << 7;
        for (int bit = 0; bit < 8; bit++) {
            remainder = (remainder & 0x4000) != 0 ? (remainder << 1) ^ POLYNOMIAL : remainder << 1;
        }
        return remainder & 0x7FFF;
    }

    /** The code as it is sent, shifted left by one. */
    static int of(byte[] data, int at, int length) {
        int remainder = 0x0010;
        for (int index = at; index < at + length; index++) {
            remainder = ((remainder << 8) ^ TABLE[((remainder >> 7) ^ data[index]) & 0xFF]) & 0x7FFF;
        }
        return remainder << 1;
    }

    static void append(byte[] data, int at, int length) {
        int pec = of(data, at, length);
        data[at + length] = (byte) (pec >> 8);
        data[at + length + 1] = (byte) pec;
    }

    static boolean follows(byte[] data, int at, int length) {
        int pec = of(data, at, length);
        return data[at + length] == (byte) (pec >> 8) && data[at + length + 1] == (byte) pec;
    }
}
