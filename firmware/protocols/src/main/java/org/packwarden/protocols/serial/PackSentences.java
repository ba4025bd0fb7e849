package org.packwarden.protocols.serial;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.packwarden.control.Status;
import org.packwarden.control.TripFigures;
import org.packwarden.control.ledger.Charge;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.protocols.Wire;

/** The sentences about the pack and the unit as a whole. */
final class PackSentences {
    static final LocalDateTime EPOCH = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu,MM,dd,HH,mm,ss", Locale.ROOT);
    private static final long NOT_AVAILABLE = 0xFFFF_FFFFL;
    private static final int MICROS_PER_SECOND = 1_000_000;

    private PackSentences() {}

    static Sentence charge(Status status) {
        Charge charge = status.ledger.charge;
        Sentence sentence = new Sentence("BC1")
                .hex(Wire.rounded(charge.microcoulombs(), 1_000_000), 8)
                .hex(Wire.rounded(charge.capacityMicrocoulombs(), 1_000_000), 8)
                .hex(charge.socPermyriad(), 4);
        return Wire.isExtendedDialect(status) ? sentence.hex(status.sohPermyriad(), 4) : sentence;
    }

    static Sentence currentAndVoltage(Status status) {
        return new Sentence("CV1")
                .hex(Wire.packVoltage(status), 8)
                .hex(Wire.current(status.packMicroamps), 4)
                .repeat("0000", 8);
    }

    /** The unit drives no charger, so the stage is always "disconnected" and there is no charging error. */
    static Sentence status(Status status) {
        return new Sentence("ST1")
                .hex(0, 2)
                .hex(0, 2)
                .hex(0, 4)
                .hex((status.nowMicros - status.chargerChangedAtMicros) / MICROS_PER_SECOND, 8)
                .hex(Wire.batteryStatus(status), 2)
                .hex(LimitKind.PROTECTION.flags(status.activeLimits) & 0xFFFF, 4)
                .hex(LimitKind.REDUCTION.flags(status.activeLimits) & 0xFF, 2)
                .hex(status.activeFunctions & status.mappedFunctions & 0xFFFF_FFFFL, 8);
    }

    static Sentence charger(String name, boolean connected) {
        Sentence sentence = new Sentence(name).hex(connected ? 1 : 0, 2);
        return connected ? sentence.empty(5) : sentence.hex(0, 2).repeat("0000", 4);
    }

    static Sentence inputPins(Status status) {
        return new Sentence("IN1").hex(status.highPins & 0x70, 2).repeat("00", 3);
    }

    /** Pin 7 is bit 7 of the first field; pins 9 to 12 are bits 4 to 7 of the third. */
    static Sentence outputPins(Status status) {
        return new Sentence("OT1")
                .hex(status.highPins & 0x80, 2)
                .hex(0, 2)
                .hex((status.highPins >> 5) & 0xF0, 2)
                .hex(0, 2);
    }

    static Sentence time(Status status) {
        Sentence sentence = new Sentence("TD1");
        Arrays.stream(DATE.format(EPOCH.plusSeconds(status.timestamp)).split(","))
                .forEach(sentence::text);
        return sentence.text("00").hex((status.nowMicros - status.startedAtMicros) / MICROS_PER_SECOND, 8);
    }

    static Sentence distance(Status status) {
        TripFigures trip = new TripFigures(status);
        return new Sentence("DT1")
                .hex(Math.round(status.speed * 10), 4)
                .hex(scaled(trip.distanceSinceCharge(), 100), 8)
                .hex(scaled(status.consumptionWattHours, 10), 8)
                .hex(scaled(trip.distanceLeft(status.consumptionWattHours), 100), 8)
                .hex(scaled(trip.lastChargeWattHours(), 1), 8)
                .hex(scaled(trip.lastDischargeWattHours(), 1), 8)
                .hex(scaled(trip.lastTripConsumptionWattHours(), 10), 8)
                .hex(scaled(trip.distanceLeft(trip.lastTripConsumptionWattHours()), 100), 8)
                .hex(scaled(trip.averageTripWattHours(), 1), 8)
                .hex(scaled(trip.largestTripWattHours(), 1), 8)
                .hex(scaled(trip.tripConsumptionWattHours(), 10), 8)
                .hex(scaled(trip.distanceLeft(trip.tripConsumptionWattHours()), 100), 8);
    }

    private static long scaled(double value, int factor) {
        return Double.isNaN(value) ? NOT_AVAILABLE : Math.min(NOT_AVAILABLE - 1, Math.round(value * factor));
    }
}
