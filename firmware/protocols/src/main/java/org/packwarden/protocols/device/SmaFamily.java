package org.packwarden.protocols.device;

import java.util.stream.IntStream;
import org.packwarden.control.Status;
import org.packwarden.control.ledger.Total;
import org.packwarden.control.measure.CellValues;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.Wire;

/** SMA Sunny Island, and Victron, which adds to its frames. */
final class SmaFamily extends InverterProtocol {
    static final int SMA_LOWEST_MILLIVOLTS = 41_000;
    static final int SMA_HIGHEST_CHARGE_MILLIVOLTS = 63_000;
    private static final int SMA_HIGHEST_DISCHARGE_MILLIVOLTS = 48_000;
    private static final int SMA_HIGHEST_DECIAMPS = 12_000;

    /** Every condition is said to be cleared unless it is raised, since zeros would leave an old alarm standing. */
    private static final long ALL_CLEARED = 0x02AA_AAAAL;

    private final boolean sma;

    SmaFamily(boolean sma) {
        this.sma = sma;
    }

    @Override
    CanIds ids() {
        IntStream own = IntStream.of(0x351, 0x355, 0x356, 0x35A, 0x35E, 0x35F);
        return CanIds.standard(IntStream.concat(
                own,
                sma
                        ? IntStream.rangeClosed(0x300, 0x309)
                        : IntStream.concat(IntStream.rangeClosed(0x305, 0x307), IntStream.rangeClosed(0x370, 0x379))));
    }

    @Override
    void send(Status status, CanBus bus) {
        long floorMillivolts = status.charging.dischargeLimitMillivolts;
        if (sma) {
            // A Sunny Island drops a value that is out of its range, and keeps the one before.
            limits(status, Wire.within(floorMillivolts, SMA_LOWEST_MILLIVOLTS, SMA_HIGHEST_DISCHARGE_MILLIVOLTS));
            bus.send(frame.putLittle(2, 2, Math.min(SMA_HIGHEST_DECIAMPS, frame.getLittle(2, 2)))
                    .putLittle(4, 2, Math.min(SMA_HIGHEST_DECIAMPS, frame.getLittle(4, 2))));
            bus.send(charge(status, 8)
                    .putLittle(4, 2, status.ledger.charge.socPermyriad())
                    .putLittle(6, 2, 0xFFFF));
            bus.send(measurements(status, 8).putLittle(6, 2, 0x8000));
        } else {
            bus.send(limits(status, floorMillivolts));
            bus.send(charge(status, 8));
            bus.send(measurements(status, 8));
        }
        bus.send(frame.reset(0x35A, false, 8)
                .putLittle(0, 4, pairs(alarms(status)))
                .putLittle(4, 4, pairs(warnings(status))));
        bus.send(text(0x35E, "PACKWRDN"));
        bus.send(frame.reset(0x35F, false, 8).put(3, 1, 1).putLittle(4, 2, ampHours(status)));
        if (!sma) {
            sendVictronDetails(status, bus);
        }
    }

    private static long pairs(long limits) {
        long raised = Condition.CELL_HIGH.bits(limits, 3 << 2)
                | Condition.PACK_HIGH.bits(limits, 3 << 2)
                | Condition.CELL_LOW.bits(limits, 3 << 4)
                | Condition.PACK_LOW.bits(limits, 3 << 4)
                | Condition.HOT.bits(limits, 3 << 6)
                | Condition.COLD.bits(limits, 3 << 8)
                | Condition.DISCHARGE_CURRENT.bits(limits, 3 << 14)
                | Condition.CHARGE_CURRENT.bits(limits, 3 << 16)
                | Condition.CONTACTOR.bits(limits, 3 << 18)
                | Condition.INTERNAL.bits(limits, 3 << 22)
                | Condition.IMBALANCE.bits(limits, 3 << 24);
        return ALL_CLEARED ^ raised;
    }

    private void sendVictronDetails(Status status, CanBus bus) {
        CellValues cells = status.cellMillivolts;
        CellValues temperatures = Wire.temperatures(status);
        int permissions = permissions(status);
        bus.send(text(0x370, "Packward"));
        bus.send(text(0x371, "en"));
        bus.send(frame.reset(0x372, false, 8)
                .putLittle(0, 2, 1)
                .putLittle(2, 2, (~permissions >> 7) & 1)
                .putLittle(4, 2, (~permissions >> 6) & 1));
        bus.send(frame.reset(0x373, false, 8)
                .putLittle(0, 2, cells.min())
                .putLittle(2, 2, cells.max())
                .putLittle(4, 2, Wire.rounded(temperatures.min() + 273_150, 1000))
                .putLittle(6, 2, Wire.rounded(temperatures.max() + 273_150, 1000)));
        bus.send(place(0x374, cells.minCell()));
        bus.send(place(0x375, cells.maxCell()));
        bus.send(place(0x376, temperatures.minCell()));
        bus.send(place(0x377, temperatures.maxCell()));
        bus.send(frame.reset(0x378, false, 8)
                .putLittle(0, 4, Wire.unsigned(Wire.hundredsOfWattHours(status, Total.CHARGE_MILLIJOULES), 4))
                .putLittle(4, 4, Wire.unsigned(Wire.hundredsOfWattHours(status, Total.DISCHARGE_MILLIJOULES), 4)));
        bus.send(frame.reset(0x379, false, 8).putLittle(0, 2, ampHours(status)));
    }

    /** A cell's number from 1, in ASCII. */
    private CanFrame place(int id, int cell) {
        frame.reset(id, false, 8);
        for (int rest = cell + 1; rest > 0; rest /= 10) {
            frame.data >>>= 8;
            frame.put(0, 1, '0' + rest % 10);
        }
        return frame;
    }
}
