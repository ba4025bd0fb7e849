package org.packwarden.app.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import org.packwarden.control.ledger.EventLog;
import org.packwarden.control.ledger.Ledger;
import org.packwarden.control.ledger.Statistics;
import org.packwarden.control.ledger.Total;
import org.packwarden.control.ledger.TripLog;

/** The ledger's part of the state file; docs/storage.md gives the layout. */
final class LedgerFormat {
    private LedgerFormat() {}

    static void write(Ledger ledger, DataOutputStream out) throws IOException {
        out.writeBoolean(ledger.charge.isKnown());
        out.writeLong(ledger.charge.microcoulombs());
        out.writeInt(ledger.charge.capacityMilliampHours());
        out.writeLong(ledger.clockOffsetSeconds);
        TripLog trip = ledger.trip;
        out.writeBoolean(trip.chargerConnected);
        out.writeInt(trip.startSocPermyriad);
        out.writeLong(trip.pulses);
        out.writeLong(trip.dischargeMillijoules);
        out.writeLong(trip.lastPulses);
        out.writeLong(trip.lastDischargeMillijoules);
        out.writeLong(trip.chargeMillijoules);
        out.writeLong(trip.finishedTrips);
        out.writeLong(trip.finishedTripsMillijoules);
        out.writeLong(trip.largestTripMillijoules);
        write(ledger.statistics, out);
        write(ledger.events, out);
        write(ledger.resets, out);
        out.writeShort(ledger.moduleOffsetsMillicelsius.length);
        for (int offset : ledger.moduleOffsetsMillicelsius) {
            out.writeShort(offset);
        }
    }

    static Ledger read(DataInputStream in) throws IOException {
        Ledger ledger = new Ledger();
        boolean known = in.readBoolean();
        long microcoulombs = in.readLong();
        int capacityMilliampHours = in.readInt();
        if (capacityMilliampHours < 1) {
            throw new IOException("its capacity is impossible");
        }
        if (known) {
            ledger.charge.restore(microcoulombs, capacityMilliampHours);
        }
        ledger.clockOffsetSeconds = in.readLong();
        TripLog trip = ledger.trip;
        trip.chargerConnected = in.readBoolean();
        trip.startSocPermyriad = in.readInt();
        trip.pulses = in.readLong();
        trip.dischargeMillijoules = in.readLong();
        trip.lastPulses = in.readLong();
        trip.lastDischargeMillijoules = in.readLong();
        trip.chargeMillijoules = in.readLong();
        trip.finishedTrips = in.readLong();
        trip.finishedTripsMillijoules = in.readLong();
        trip.largestTripMillijoules = in.readLong();
        read(in, ledger.statistics);
        read(in, ledger.events);
        read(in, ledger.resets);
        int[] offsets = new int[in.readUnsignedShort()];
        for (int cell = 0; cell < offsets.length; cell++) {
            offsets[cell] = in.readShort();
        }
        ledger.moduleOffsetsMillicelsius = offsets;
        return ledger;
    }

    private static void write(Statistics statistics, DataOutputStream out) throws IOException {
        for (Total total : Total.ALL) {
            out.writeLong(statistics.total(total));
        }
        int[] ids = IntStream.range(0, Statistics.IDS)
                .filter(id -> statistics.entry(id).isPresent())
                .toArray();
        out.writeShort(ids.length);
        for (int id : ids) {
            Statistics.Entry entry = statistics.entry(id).orElseThrow();
            out.writeByte(id);
            out.writeInt(entry.value());
            out.writeShort(entry.cell());
            out.writeInt(entry.low());
            out.writeLong(entry.timestamp());
        }
    }

    private static void read(DataInputStream in, Statistics statistics) throws IOException {
        for (Total total : Total.ALL) {
            statistics.add(total, in.readLong());
        }
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            statistics.put(in.readUnsignedByte(), in.readInt(), in.readUnsignedShort(), in.readInt(), in.readLong());
        }
    }

    private static void write(EventLog log, DataOutputStream out) throws IOException {
        out.writeByte(log.size());
        for (int age = log.size() - 1; age >= 0; age--) {
            out.writeByte(log.code(age));
            out.writeLong(log.timestamp(age));
        }
    }

    private static void read(DataInputStream in, EventLog log) throws IOException {
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            log.add(in.readUnsignedByte(), in.readLong());
        }
    }
}
