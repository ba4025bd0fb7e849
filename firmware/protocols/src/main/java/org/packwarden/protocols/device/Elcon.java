package org.packwarden.protocols.device;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;

/** TC, Elcon and IEB chargers. They speak first, and each gets a command of its own. */
final class Elcon extends ChargerProtocol {
    private static final int[] ADDRESSES = {0xE5, 0xE7, 0xE8, 0xE9};

    private static int commandId(int address) {
        return 0x1806_00F4 | (address << 8);
    }

    private static int reportId(int address) {
        return 0x18FF_5000 | address;
    }

    @Override
    public CanIds commandIds() {
        return new CanIds(
                true, IntStream.of(ADDRESSES).mapToObj(Elcon::commandId).collect(Collectors.toSet()));
    }

    @Override
    public CanIds reportIds() {
        return new CanIds(
                true, IntStream.of(ADDRESSES).mapToObj(Elcon::reportId).collect(Collectors.toSet()));
    }

    @Override
    Set<Integer> bitRates() {
        return Set.of(250, 500);
    }

    @Override
    int maxChargers() {
        return ADDRESSES.length;
    }

    @Override
    long periodMicros() {
        return 1_000_000;
    }

    @Override
    void hear(CanFrame heard, ChargerReports into, long nowMicros) {
        for (int charger = 0; charger < ADDRESSES.length; charger++) {
            if (heard.is(reportId(ADDRESSES[charger]), true, 5)) {
                into.millivolts[charger] = (int) heard.get(0, 2) * 100;
                into.milliamps[charger] = (int) heard.get(2, 2) * 100;
                into.statusBytes[charger] = heard.byteAt(4);
                into.heard(charger, nowMicros);
            }
        }
    }

    @Override
    void command(int milliamps, Status status, CanBus bus) {
        for (int charger = 0; charger < ADDRESSES.length; charger++) {
            if (status.charging.chargers.isConnected(charger, status.nowMicros)) {
                bus.send(frame.reset(commandId(ADDRESSES[charger]), true, 8)
                        .put(0, 2, tenths(status.charging.requestMillivolts))
                        .put(2, 2, tenths(milliamps))
                        .put(4, 1, milliamps > 0 ? 0 : 1));
            }
        }
    }
}
