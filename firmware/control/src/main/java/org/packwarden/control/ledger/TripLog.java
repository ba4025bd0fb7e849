package org.packwarden.control.ledger;

/** Energy and distance since and before the last visit to a charger. */
public final class TripLog {
    public long pulses;
    public long dischargeMillijoules;
    public int startSocPermyriad;
    public long lastPulses;
    public long lastDischargeMillijoules;

    /** Of the charge that is under way, or else the last one. */
    public long chargeMillijoules;

    public long finishedTrips;
    public long finishedTripsMillijoules;
    public long largestTripMillijoules;

    /** Kept so that a restart with the charger plugged in is not taken for a new visit. */
    public boolean chargerConnected;

    void copyFrom(TripLog source) {
        pulses = source.pulses;
        dischargeMillijoules = source.dischargeMillijoules;
        startSocPermyriad = source.startSocPermyriad;
        lastPulses = source.lastPulses;
        lastDischargeMillijoules = source.lastDischargeMillijoules;
        chargeMillijoules = source.chargeMillijoules;
        finishedTrips = source.finishedTrips;
        finishedTripsMillijoules = source.finishedTripsMillijoules;
        largestTripMillijoules = source.largestTripMillijoules;
        chargerConnected = source.chargerConnected;
    }
}
