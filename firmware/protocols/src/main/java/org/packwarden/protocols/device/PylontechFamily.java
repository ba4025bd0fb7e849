package org.packwarden.protocols.device;

import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.parameter.InverterType;
import org.packwarden.hal.CanBus;
import org.packwarden.protocols.Wire;

/** The Pylontech low-voltage protocol, and the variants of Deye, Sol-Ark and Luxpower. One is sent, never a union. */
final class PylontechFamily extends InverterProtocol {
    private final InverterType type;

    PylontechFamily(InverterType type) {
        this.type = type;
    }

    @Override
    CanIds ids() {
        return CanIds.standard(IntStream.of(0x300, 0x305, 0x351, 0x355, 0x356, 0x359, 0x35C, 0x35E, 0x379));
    }

    @Override
    void send(Status status, CanBus bus) {
        boolean luxpower = type == InverterType.LUXPOWER;
        boolean padded = luxpower || type == InverterType.SOL_ARK;
        frame.reset(0x359, false, padded ? 8 : 7)
                .putLittle(0, 2, flags(alarms(status)))
                .putLittle(2, 2, flags(warnings(status)))
                .put(4, 1, 1);
        bus.send(
                luxpower
                        ? frame.putLittle(5, 2, ampHours(status))
                        : frame.put(5, 1, 'P').put(6, 1, 'N'));
        bus.send(limits(status, status.charging.dischargeLimitMillivolts));
        charge(status, padded ? 8 : 4);
        bus.send(
                luxpower
                        ? frame.putLittle(4, 2, status.cellMillivolts.max())
                                .putLittle(6, 2, status.cellMillivolts.min())
                        : frame);
        measurements(status, padded ? 8 : 6);
        CellValues temperatures = Wire.temperatures(status);
        bus.send(
                luxpower
                        ? frame.putLittle(4, 2, tenthsOfDegree(temperatures.max()))
                                .putLittle(6, 2, tenthsOfDegree(temperatures.min()))
                        : frame);
        frame.reset(0x35C, false, padded ? 8 : 2).put(0, 1, permissions(status));
        bus.send(luxpower ? frame.putLittle(2, 2, Wire.cycles(status)) : frame);
        bus.send(text(0x35E, type == InverterType.DEYE ? "DEYE    " : "PYLON   "));
        if (type == InverterType.SOL_ARK) {
            bus.send(frame.reset(0x379, false, 8).putLittle(0, 2, ampHours(status)));
        }
    }

    private static int flags(long limits) {
        return Condition.CELL_HIGH.bits(limits, 0x02)
                | Condition.PACK_HIGH.bits(limits, 0x02)
                | Condition.CELL_LOW.bits(limits, 0x04)
                | Condition.PACK_LOW.bits(limits, 0x04)
                | Condition.HOT.bits(limits, 0x08)
                | Condition.COLD.bits(limits, 0x10)
                | Condition.DISCHARGE_CURRENT.bits(limits, 0x80)
                | Condition.CHARGE_CURRENT.bits(limits, 0x0100)
                | Condition.INTERNAL.bits(limits, 0x0800)
                | Condition.CONTACTOR.bits(limits, 0x0800)
                | Condition.IMBALANCE.bits(limits & LimitKind.PROTECTION.mask(), 0x0800);
    }
}
