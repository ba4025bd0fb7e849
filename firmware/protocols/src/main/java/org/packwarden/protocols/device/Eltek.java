package org.packwarden.protocols.device;

import java.util.Set;
import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;

/** Eltek Valere EV Powerchargers. One frame commands them all. Their state byte is passed on; their errors are not. */
final class Eltek extends ChargerProtocol {
    private static final int IDS_EACH = 16;
    private static final int STATUS_OFFSET = 6;
    private static final int FULL_POWER_PERMILLE = 1000;

    private final int base;
    private final int count;

    Eltek(int base, int count) {
        this.base = base;
        this.count = count;
    }

    @Override
    public CanIds commandIds() {
        return CanIds.standard(IntStream.of(base));
    }

    @Override
    public CanIds reportIds() {
        return CanIds.standard(IntStream.rangeClosed(base + 1, base + IDS_EACH * count));
    }

    @Override
    Set<Integer> bitRates() {
        return Set.of(125, 250, 500, 1000);
    }

    @Override
    int maxChargers() {
        return ChargerReports.MAX_CHARGERS;
    }

    @Override
    long periodMicros() {
        return 200_000;
    }

    /** One more than configured is listened for, since it would obey the common command too. */
    @Override
    void hear(CanFrame heard, ChargerReports into, long nowMicros) {
        int charger = (heard.id - base) / IDS_EACH;
        if (charger >= 0
                && charger <= Math.min(count, maxChargers() - 1)
                && heard.is(base + STATUS_OFFSET + IDS_EACH * charger, false, 7)) {
            into.statusBytes[charger] = heard.byteAt(0);
            into.milliamps[charger] = (int) heard.getLittle(3, 2) * 100;
            into.millivolts[charger] = (int) heard.getLittle(5, 2) * 100;
            into.heard(charger, nowMicros);
        }
    }

    @Override
    void command(int milliamps, Status status, CanBus bus) {
        bus.send(frame.reset(base, false, 7)
                .put(0, 1, milliamps > 0 ? 1 : 0)
                .putLittle(1, 2, FULL_POWER_PERMILLE)
                .putLittle(3, 2, tenths(status.charging.requestMillivolts))
                .putLittle(5, 2, tenths(milliamps)));
    }
}
