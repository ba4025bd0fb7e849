package org.packwarden.protocols.device;

import java.util.stream.IntStream;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.hal.CanFrame;

/** Chargers on consecutive CANopen nodes. */
abstract class CanOpenCharger extends ChargerProtocol {
    static final int HEARTBEAT = 0x700;

    final int firstNode;
    final int count;

    CanOpenCharger(int firstNode, int count) {
        this.firstNode = firstNode;
        this.count = count;
    }

    @Override
    final int maxChargers() {
        return ChargerReports.MAX_CHARGERS;
    }

    /** Every charger's ID for each of these functions. */
    final IntStream ids(int... functions) {
        return IntStream.of(functions)
                .flatMap(function -> IntStream.range(0, count).map(charger -> function + firstNode + charger));
    }

    @Override
    final void hear(CanFrame heard, ChargerReports into, long nowMicros) {
        int charger = (heard.id & 0x7F) - firstNode;
        if (!heard.extended
                && !heard.remote
                && charger >= 0
                && charger < count
                && hear(heard.id & ~0x7F, charger, heard, into, nowMicros)) {
            into.heard(charger, nowMicros);
        }
    }

    /** Says whether the frame came from the charger. */
    abstract boolean hear(int function, int charger, CanFrame heard, ChargerReports into, long nowMicros);
}
