package org.packwarden.protocols.device;

import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargingStatus;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.hal.CanBus;
import org.packwarden.protocols.Wire;

/** The Growatt low-voltage protocol, which is big-endian. */
final class Growatt extends InverterProtocol {
    /** A full cell above this is not LFP. */
    private static final int LFP_MILLIVOLTS = 3800;

    /** One below this is LTO. */
    private static final int LTO_MILLIVOLTS = 3000;

    @Override
    CanIds ids() {
        return CanIds.standard(IntStream.concat(IntStream.of(0x301, 0x320), IntStream.rangeClosed(0x311, 0x319)));
    }

    @Override
    void send(Status status, CanBus bus) {
        ChargingStatus limits = status.charging;
        CellValues cells = status.cellMillivolts;
        int permissions = permissions(status);
        int state = (status.packMicroamps == 0 ? 1 : status.packMicroamps > 0 ? 2 : 3)
                | (alarms(status) != 0 ? 0x04 : 0)
                | (status.balancingRates.max() > 0 ? 0x08 : 0)
                | (permissions >> 1)
                | (status.isActive(PinFunction.CONTACTOR) ? 0 : 0x80);
        bus.send(frame.reset(0x311, false, 8)
                .put(0, 2, tenths(limits.chargeLimitMillivolts))
                .put(2, 2, tenths(limits.chargeLimitMilliamps))
                .put(4, 2, tenths(limits.dischargeLimitMilliamps))
                .put(6, 2, state));
        bus.send(frame.reset(0x312, false, 8)
                .put(
                        0,
                        2,
                        flags(alarms(status))
                                | Condition.CONTACTOR.bits(alarms(status), 0x0100)
                                | Condition.INTERNAL.bits(alarms(status), 0x08))
                .put(2, 2, flags(warnings(status)) | Condition.INTERNAL.bits(warnings(status), 0x01))
                .put(4, 1, 1)
                .put(7, 1, Wire.unsigned(cells.size(), 1)));
        bus.send(frame.reset(0x313, false, 8)
                .put(0, 2, Wire.signed16(Wire.rounded(status.packMillivolts, 10)))
                .put(2, 2, Wire.current(status.packMicroamps))
                .put(4, 2, tenthsOfDegree(Wire.temperatures(status).max()))
                .put(6, 1, Wire.rounded(status.ledger.charge.socPermyriad(), 100))
                .put(7, 1, Wire.rounded(status.sohPermyriad(), 100)));
        bus.send(frame.reset(0x314, false, 8)
                .put(0, 2, Wire.unsigned(Wire.remainingCharge(status, 10), 2))
                .put(2, 2, Wire.unsigned(Wire.rounded(status.ledger.charge.capacityMilliampHours(), 10), 2))
                .put(4, 2, cells.max() - cells.min())
                .put(6, 2, Wire.cycles(status)));
        int full = status.parameters.get(ChargingSettings.FULL_VOLTAGE);
        bus.send(frame.reset(0x319, false, 8)
                .put(0, 1, permissions | (full > LFP_MILLIVOLTS ? 1 : full < LTO_MILLIVOLTS ? 2 : 0))
                .put(1, 2, cells.max())
                .put(3, 2, cells.min())
                .put(5, 1, Wire.unsigned(cells.maxCell() + 1, 1))
                .put(6, 1, Wire.unsigned(cells.minCell() + 1, 1)));
        // The time stays 0: working out a date would allocate, and the inverter has a clock of its own.
        bus.send(text(0x320, "PW").put(2, 1, 1).put(3, 1, 1));
    }

    private static int flags(long limits) {
        return Condition.DISCHARGE_CURRENT.bits(limits, 0x8000)
                | Condition.CHARGE_CURRENT.bits(limits, 0x4000)
                | Condition.CELL_HIGH.bits(limits, 0x1000)
                | Condition.CELL_LOW.bits(limits, 0x0800)
                | Condition.PACK_HIGH.bits(limits, 0x0400)
                | Condition.PACK_LOW.bits(limits, 0x0200)
                | Condition.HOT.bits(limits, 0xC0)
                | Condition.COLD.bits(limits, 0x30)
                | Condition.IMBALANCE.bits(limits, 0x04);
    }
}
