package org.packwarden.sim.plant;

/**
 * All beyond the pack's terminals: the contactor, the pre-charge relay and resistor, and the load with its input
 * capacitor. The load and the charger run only while the main contacts are closed.
 */
public final class LoadBus {
    private static final double CONTACT_OHMS = 0.0005;
    private static final double BLEED_OHMS = 10_000;

    public final Relay contactor = new Relay();
    public final Relay precharge = new Relay();

    /** Connects the managed chargers straight to the pack. */
    public final Relay chargerContactor = new Relay();

    public double managedChargerAmps;

    /** Positive charges. */
    public double inverterAmps;

    /** Negative for regeneration. */
    public double loadAmps;

    /** From a charger that obeys nothing but the contactor. */
    public double chargerAmps;

    private final double prechargeOhms;
    private final double farads;
    private double volts;
    private boolean wasClosed;
    private double worstClosingVolts;

    public LoadBus(double prechargeOhms, double farads) {
        this.prechargeOhms = prechargeOhms;
        this.farads = farads;
    }

    /** Feeds the bus from a source for a while, and returns the current into that source. */
    double connect(double sourceVolts, double sourceOhms, double seconds) {
        boolean closed = contactor.isClosed();
        if (closed && !wasClosed) {
            worstClosingVolts = Math.max(worstClosingVolts, Math.abs(sourceVolts - volts));
        }
        wasClosed = closed;
        double siemens =
                closed || precharge.isClosed() ? 1 / (sourceOhms + (closed ? CONTACT_OHMS : prechargeOhms)) : 0;
        double injectedAmps = closed && siemens > 0 ? chargerAmps + inverterAmps - loadAmps : 0;
        double holding = farads / seconds;
        volts = Math.max(
                0, (holding * volts + siemens * sourceVolts + injectedAmps) / (holding + siemens + 1 / BLEED_OHMS));
        return siemens * (volts - sourceVolts);
    }

    double flowingChargerAmps() {
        return managedChargerAmps + (wasClosed ? chargerAmps : 0);
    }

    public double volts() {
        return volts;
    }

    /** The largest voltage across the main contacts at the instant of closing, which is what welds them. */
    public double worstClosingVolts() {
        return worstClosingVolts;
    }
}
