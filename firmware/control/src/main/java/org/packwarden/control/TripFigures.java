package org.packwarden.control;

import org.packwarden.control.ledger.TripLog;
import org.packwarden.control.parameter.Settings;

/** Consumption and distance left, worked out from a status when someone asks. NaN means not available. */
public final class TripFigures {
    private static final double MILLIJOULES_PER_WATT_HOUR = 3.6e6;

    private final Status status;
    private final TripLog trip;

    public TripFigures(Status status) {
        this.status = status;
        this.trip = status.ledger.trip;
    }

    public double distanceSinceCharge() {
        return distance(trip.pulses);
    }

    public double lastChargeWattHours() {
        return trip.chargeMillijoules / MILLIJOULES_PER_WATT_HOUR;
    }

    public double lastDischargeWattHours() {
        return trip.lastDischargeMillijoules / MILLIJOULES_PER_WATT_HOUR;
    }

    public double averageTripWattHours() {
        return trip.finishedTripsMillijoules / MILLIJOULES_PER_WATT_HOUR / Math.max(1, trip.finishedTrips);
    }

    public double largestTripWattHours() {
        return trip.largestTripMillijoules / MILLIJOULES_PER_WATT_HOUR;
    }

    /** For each unit of distance, since the charger was last unplugged. */
    public double tripConsumptionWattHours() {
        return trip.pulses == 0 ? Double.NaN : tripWattHours() / distanceSinceCharge();
    }

    public double lastTripConsumptionWattHours() {
        return trip.lastPulses == 0 ? Double.NaN : lastDischargeWattHours() / distance(trip.lastPulses);
    }

    /** Assumes that each point of SOC that is left holds as much energy as each one used on this trip. */
    public double distanceLeft(double consumptionWattHours) {
        int socPermyriad = status.ledger.charge.socPermyriad();
        int usedPermyriad = trip.startSocPermyriad - socPermyriad;
        if (usedPermyriad <= 0 || Double.isNaN(consumptionWattHours) || consumptionWattHours <= 0) {
            return Double.NaN;
        }
        double trusted = 1 - status.parameters.get(Settings.DISTANCE_MARGIN) / 10_000.0;
        return tripWattHours() * socPermyriad / usedPermyriad * trusted / consumptionWattHours;
    }

    private double tripWattHours() {
        return trip.dischargeMillijoules / MILLIJOULES_PER_WATT_HOUR;
    }

    private double distance(long pulses) {
        return (double) pulses / status.parameters.get(Settings.PULSES_PER_UNIT);
    }
}
