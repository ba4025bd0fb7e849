package org.packwarden.control;

import org.packwarden.control.ledger.Events;
import org.packwarden.control.ledger.Statistic;
import org.packwarden.control.ledger.Total;
import org.packwarden.control.ledger.TripLog;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;

/** Measures speed, distance and momentary consumption, and divides them into trips at each visit to a charger. */
final class Odometer {
    /** Pulses are timed to a tick, so a window of a second keeps the error near 1 %. */
    private static final long WINDOW_MICROS = 1_000_000;

    private static final long STANDSTILL_MICROS = 4_000_000;
    private static final double MICROS_PER_HOUR = 3.6e9;

    /** A first-order low pass at 0.03 Hz. */
    private static final double SMOOTHING_MICROS = 1e6 / (2 * Math.PI * 0.03);

    private boolean moving;
    private long windowStartMicros;
    private long windowPulses;
    private long lastPulseMicros;
    private double pulsesPerHour;

    void update(long pulses, Status status, long elapsedMicros) {
        followCharger(status);
        status.ledger.trip.pulses += pulses;
        status.ledger.statistics.add(Total.DISTANCE_PULSES, pulses);
        timePulses(pulses, status.nowMicros);
        status.speed = pulsesPerHour / status.parameters.get(Settings.PULSES_PER_UNIT);
        status.setActive(PinFunction.SPEED, status.speed > 0);
        if (status.speed == 0 || !status.cellMillivolts.isValid() || status.currentValidity != Validity.VALID) {
            status.consumptionWattHours = Double.NaN;
            return;
        }
        double momentary = -status.packMicroamps * 1e-9 * status.packMillivolts / status.speed;
        double before = Double.isNaN(status.consumptionWattHours) ? momentary : status.consumptionWattHours;
        status.consumptionWattHours =
                before + (momentary - before) * elapsedMicros / (SMOOTHING_MICROS + elapsedMicros);
    }

    private void timePulses(long pulses, long nowMicros) {
        if (pulses == 0) {
            if (nowMicros - lastPulseMicros >= STANDSTILL_MICROS) {
                moving = false;
                pulsesPerHour = 0;
            }
            return;
        }
        lastPulseMicros = nowMicros;
        windowPulses += pulses;
        if (moving && nowMicros - windowStartMicros < WINDOW_MICROS) {
            return;
        }
        if (moving) {
            pulsesPerHour = windowPulses * MICROS_PER_HOUR / (nowMicros - windowStartMicros);
        }
        moving = true;
        windowStartMicros = nowMicros;
        windowPulses = 0;
    }

    private static void followCharger(Status status) {
        TripLog trip = status.ledger.trip;
        boolean connected = status.charging.connected;
        // After a start, a CAN charger that was there all along has yet to speak.
        if (connected == trip.chargerConnected
                || (!connected && ChargerType.of(status.parameters).usesCan() && !status.hasHadTimeToMeasure())) {
            return;
        }
        trip.chargerConnected = connected;
        status.chargerChangedAtMicros = status.nowMicros;
        status.log(connected ? Events.CHARGER_CONNECTED : Events.CHARGER_DISCONNECTED);
        status.count(connected ? Statistic.CHARGER_CONNECTIONS : Statistic.CHARGER_DISCONNECTIONS);
        if (!connected) {
            trip.startSocPermyriad = status.ledger.charge.socPermyriad();
            return;
        }
        if (trip.pulses > 0) {
            status.count(Statistic.TRIPS);
            trip.finishedTrips++;
            trip.finishedTripsMillijoules += trip.dischargeMillijoules;
        }
        trip.largestTripMillijoules = Math.max(trip.largestTripMillijoules, trip.dischargeMillijoules);
        trip.lastPulses = trip.pulses;
        trip.lastDischargeMillijoules = trip.dischargeMillijoules;
        trip.pulses = 0;
        trip.dischargeMillijoules = 0;
        trip.chargeMillijoules = 0;
    }
}
