package org.packwarden.protocols.can;

import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.hal.CanFrame;

/** Reads the message in which a charging station tells what it can give. It allocates nothing. */
public final class StationLimits {
    /** Of the charger between the mains and the pack. */
    private static final int EFFICIENCY_PERCENT = 90;

    private StationLimits() {}

    /** An AC or power limit of 0 is taken as not given. */
    public static void hear(CanFrame frame, Status status, ChargerReports into, long nowMicros) {
        if (frame.remote || frame.length < 8 || !CanMessages.STATION.addresses(frame, status.parameters)) {
            return;
        }
        long milliamps = frame.get(0, 2) * 100;
        long packMillivolts = Math.max(1, status.charging.requestMillivolts);
        long acMilliwatts = frame.get(2, 2) * frame.get(4, 2) * 10 * EFFICIENCY_PERCENT / 100;
        long milliwatts = frame.get(6, 2) * 10_000;
        milliamps = acMilliwatts == 0 ? milliamps : Math.min(milliamps, acMilliwatts * 1000 / packMillivolts);
        milliamps = milliwatts == 0 ? milliamps : Math.min(milliamps, milliwatts * 1000 / packMillivolts);
        into.limitByStation((int) milliamps, nowMicros);
    }
}
