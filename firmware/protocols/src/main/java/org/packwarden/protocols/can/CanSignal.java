package org.packwarden.protocols.can;

import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.packwarden.control.Status;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.Wire;

/**
 * A number in a CAN frame: real value = raw x factor + offset.
 *
 * @param bit for a single bit, its place in the byte {@code at}; else -1
 * @param source the raw value in a status, for messages that report one
 */
record CanSignal(
        String name,
        int at,
        int bytes,
        int bit,
        Order order,
        double factor,
        double offset,
        String unit,
        ToLongFunction<Status> source) {

    enum Order {
        BIG,
        BIG_SIGNED,
        LITTLE
    }

    static CanSignal field(String name, int at, int bytes) {
        return field(name, at, bytes, status -> 0);
    }

    static CanSignal field(String name, int at, int bytes, ToLongFunction<Status> source) {
        return new CanSignal(name, at, bytes, -1, Order.BIG, 1, 0, "", source);
    }

    static CanSignal flag(String name, int at, int bit, Predicate<Status> source) {
        return new CanSignal(name, at, 1, bit, Order.LITTLE, 1, 0, "", status -> source.test(status) ? 1 : 0);
    }

    CanSignal in(double newFactor, String newUnit) {
        return in(newFactor, 0, newUnit);
    }

    CanSignal in(double newFactor, double newOffset, String newUnit) {
        return new CanSignal(name, at, bytes, bit, order, newFactor, newOffset, newUnit, source);
    }

    CanSignal ordered(Order newOrder) {
        return new CanSignal(name, at, bytes, bit, newOrder, factor, offset, unit, source);
    }

    long min() {
        return order == Order.BIG_SIGNED ? -(1L << (8 * bytes - 1)) : 0;
    }

    long max() {
        return bit >= 0 ? 1 : min() + (1L << (8 * bytes)) - 1;
    }

    void write(long raw, CanFrame frame) {
        long saturated = Wire.within(raw, min(), max());
        if (bit >= 0) {
            frame.put(at, 1, frame.byteAt(at) | (saturated << bit));
        } else if (order == Order.LITTLE) {
            frame.putLittle(at, bytes, saturated);
        } else {
            frame.put(at, bytes, saturated);
        }
    }
}
