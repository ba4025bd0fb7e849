package org.packwarden.control.charging;

/** Where charging stands, what is asked of the chargers, and what an inverter may do. */
public final class ChargingStatus {
    public final ChargerReports chargers = new ChargerReports();
    public boolean connected;
    public ChargingStage stage = ChargingStage.DISCONNECTED;
    public long stageSinceMicros;
    public ChargingError lastError = ChargingError.NONE;
    public ChargingStage stageBeforeError = ChargingStage.DISCONNECTED;

    /** Whether a pack is being charged blind to wake its cell boards. */
    public boolean restoring;

    public int requestMillivolts;

    /** For all chargers together; 0 tells them to stop. */
    public int requestMilliamps;

    public int balancingThresholdMillivolts;

    /** Whether the limits below may be told to an inverter: not while the unit is still starting. */
    public boolean limitsReady;

    public int chargeLimitMillivolts;
    public int dischargeLimitMillivolts;
    public int chargeLimitMilliamps;
    public int dischargeLimitMilliamps;

    public void copyFrom(ChargingStatus source) {
        chargers.copyFrom(source.chargers);
        connected = source.connected;
        stage = source.stage;
        stageSinceMicros = source.stageSinceMicros;
        lastError = source.lastError;
        stageBeforeError = source.stageBeforeError;
        restoring = source.restoring;
        requestMillivolts = source.requestMillivolts;
        requestMilliamps = source.requestMilliamps;
        balancingThresholdMillivolts = source.balancingThresholdMillivolts;
        limitsReady = source.limitsReady;
        chargeLimitMillivolts = source.chargeLimitMillivolts;
        dischargeLimitMillivolts = source.dischargeLimitMillivolts;
        chargeLimitMilliamps = source.chargeLimitMilliamps;
        dischargeLimitMilliamps = source.dischargeLimitMilliamps;
    }
}
