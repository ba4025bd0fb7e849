package org.packwarden.protocols.device;

import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;

/** An EDN EVO charger. */
final class Edn extends ChargerProtocol {
    private static final int COMMAND = 0x618;
    private static final int STATE = 0x610;
    private static final int VALUES = 0x611;

    @Override
    public CanIds commandIds() {
        return CanIds.standard(IntStream.of(COMMAND));
    }

    @Override
    public CanIds reportIds() {
        return CanIds.standard(IntStream.of(STATE, VALUES, 0x614, 0x615));
    }

    @Override
    int maxChargers() {
        return 1;
    }

    @Override
    long periodMicros() {
        return 100_000;
    }

    @Override
    void hear(CanFrame heard, ChargerReports into, long nowMicros) {
        if (heard.is(STATE, false, 1)) {
            into.statusBytes[0] = heard.byteAt(0);
            into.heard(0, nowMicros);
        } else if (heard.is(VALUES, false, 8)) {
            into.millivolts[0] = (int) heard.get(4, 2) * 100;
            into.milliamps[0] = (int) heard.get(6, 2) * 100;
            into.heard(0, nowMicros);
        }
    }

    @Override
    void command(int milliamps, Status status, CanBus bus) {
        bus.send(frame.reset(COMMAND, false, 8)
                .put(0, 1, milliamps > 0 ? 0x80 : 0)
                .put(1, 2, tenths(status.parameters.get(ChargingSettings.MAINS_LIMIT)))
                .put(3, 2, tenths(status.charging.requestMillivolts))
                .put(5, 2, tenths(milliamps)));
    }
}
