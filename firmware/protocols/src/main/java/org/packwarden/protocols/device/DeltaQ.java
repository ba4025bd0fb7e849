package org.packwarden.protocols.device;

import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.Wire;

/** Delta-Q chargers, for which the unit is the battery on node 1. */
final class DeltaQ extends CanOpenCharger {
    private static final int BATTERY_HEARTBEAT = HEARTBEAT + 1;
    private static final int OPERATIONAL = 0x05;
    private static final int REQUEST = 0x200;
    private static final int BATTERY = 0x300;
    private static final int STATUS = 0x180;

    private final boolean[] needsStart = new boolean[ChargerReports.MAX_CHARGERS];
    private final boolean[] greeted = new boolean[ChargerReports.MAX_CHARGERS];

    DeltaQ(int firstNode, int count) {
        super(firstNode, count);
    }

    @Override
    public CanIds commandIds() {
        return CanIds.standard(IntStream.concat(IntStream.of(0, BATTERY_HEARTBEAT), ids(REQUEST, BATTERY)));
    }

    @Override
    public CanIds reportIds() {
        return CanIds.standard(ids(0x080, STATUS, 0x280, 0x380, HEARTBEAT));
    }

    @Override
    long periodMicros() {
        return 500_000;
    }

    @Override
    boolean hear(int function, int charger, CanFrame heard, ChargerReports into, long nowMicros) {
        if (function == HEARTBEAT && heard.length >= 1) {
            needsStart[charger] = heard.byteAt(0) != OPERATIONAL;
            return true;
        }
        if (function == STATUS && heard.length >= 5) {
            into.milliamps[charger] = (int) (heard.getLittle(0, 2) * 1000 / 256);
            into.millivolts[charger] = (int) (heard.getLittle(2, 2) * 1000 / 256);
            into.statusBytes[charger] = heard.byteAt(4);
            return true;
        }
        return false;
    }

    @Override
    void command(int milliamps, Status status, CanBus bus) {
        bus.send(frame.reset(BATTERY_HEARTBEAT, false, 1).put(0, 1, OPERATIONAL));
        for (int charger = 0; charger < count; charger++) {
            int node = firstNode + charger;
            if (!status.charging.chargers.isConnected(charger, status.nowMicros)) {
                continue;
            }
            if (needsStart[charger]) {
                bus.send(frame.reset(0, false, 2).put(0, 1, 0x01).put(1, 1, node));
                needsStart[charger] = false;
                greeted[charger] = false;
            }
            frame.reset(REQUEST + node, false, 8).put(1, 1, Wire.rounded(status.ledger.charge.socPermyriad(), 100));
            if (milliamps > 0) {
                // The battery says "not ready" in its first frame.
                frame.put(2, 1, 1)
                        .putLittle(3, 2, Wire.unsigned(status.charging.requestMillivolts * 256L / 1000, 2))
                        .putLittle(5, 2, Wire.unsigned(milliamps * 16L / 1000, 2))
                        .put(7, 1, greeted[charger] ? 1 : 0);
            }
            greeted[charger] = true;
            bus.send(frame);
            bus.send(frame.reset(BATTERY + node, false, 8)
                    .putLittle(2, 2, Wire.unsigned(status.packMicroamps * 256 / 1_000_000, 2))
                    .putLittle(4, 2, Wire.unsigned(status.packMillivolts * 256L / 1000, 2))
                    .putLittle(6, 2, Wire.signed16((Wire.typicalMillicelsius(status) + 40_000) * 8L / 1000)));
        }
    }
}
