package org.packwarden.protocols.device;

import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;

/**
 * Powerfinn Robust and PAP3200. Out of the box they go on for ever when the unit falls silent, so none is asked for
 * current until it has confirmed its safety timer.
 */
final class Powerfinn extends CanOpenCharger {
    private static final int WRITE = 0x600;
    private static final int ANSWER = 0x580;
    private static final long VOLTAGE = 0x2201_2401L;
    private static final long CURRENT = 0x2201_2402L;
    private static final long TIMER = 0x2F01_240BL;
    private static final long TIMER_CONFIRMED = 0x6001_240BL;
    private static final long VOLTAGE_CONFIRMED = 0x6001_2401L;
    private static final int TIMER_SECONDS = 5;

    /** The timer is non-volatile, so an unconfirmed write is repeated seldom. */
    private static final long TIMER_RETRY_MICROS = 5_000_000;

    private final boolean[] hasTimer = new boolean[ChargerReports.MAX_CHARGERS];
    private final boolean[] hasVoltage = new boolean[ChargerReports.MAX_CHARGERS];
    private final long[] timerDueMicros = new long[ChargerReports.MAX_CHARGERS];
    private boolean voltageTurn;
    private boolean wasCharging;

    Powerfinn(int firstNode, int count) {
        super(firstNode, count);
    }

    @Override
    public CanIds commandIds() {
        return CanIds.standard(ids(WRITE));
    }

    @Override
    public CanIds reportIds() {
        return CanIds.standard(ids(0x080, ANSWER, HEARTBEAT));
    }

    @Override
    long periodMicros() {
        return 250_000;
    }

    @Override
    boolean hear(int function, int charger, CanFrame heard, ChargerReports into, long nowMicros) {
        if (function != ANSWER && function != HEARTBEAT) {
            return false;
        }
        if (!into.isConnected(charger, nowMicros)) {
            // It may be another charger than last time.
            hasTimer[charger] = false;
            hasVoltage[charger] = false;
        }
        if (function == ANSWER && heard.length >= 4) {
            hasTimer[charger] |= heard.get(0, 4) == TIMER_CONFIRMED;
            hasVoltage[charger] |= heard.get(0, 4) == VOLTAGE_CONFIRMED;
            into.statusBytes[charger] = heard.byteAt(0);
        }
        return true;
    }

    /** One write to a charger at a time. A PAP3200 has no heartbeat, so the writes also look for it. */
    @Override
    void command(int milliamps, Status status, CanBus bus) {
        voltageTurn = !voltageTurn && !(wasCharging && milliamps == 0);
        wasCharging = milliamps > 0;
        for (int charger = 0; charger < count; charger++) {
            frame.reset(WRITE + firstNode + charger, false, 8);
            boolean connected = status.charging.chargers.isConnected(charger, status.nowMicros);
            if (connected && !hasTimer[charger] && status.nowMicros >= timerDueMicros[charger]) {
                timerDueMicros[charger] = status.nowMicros + TIMER_RETRY_MICROS;
                frame.put(0, 4, TIMER).put(4, 1, TIMER_SECONDS);
            } else if (voltageTurn) {
                frame.put(0, 4, VOLTAGE).putLittle(4, 4, status.charging.requestMillivolts);
            } else {
                frame.put(0, 4, CURRENT)
                        .putLittle(4, 4, connected && hasTimer[charger] && hasVoltage[charger] ? milliamps : 0);
            }
            bus.send(frame);
        }
    }
}
