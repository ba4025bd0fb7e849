package org.packwarden.sim.charger;

import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.sim.plant.Pack;

/** The power stage of a simulated charger: current and voltage limits, a ramp, a time-out and its faults. */
public abstract class Charger {
    /** From nothing to the full current. */
    private static final double RAMP_SECONDS = 2;

    /** What is wrong with the charger. */
    public enum Fault {
        OK,
        /** It neither hears nor sends. */
        SILENT,
        /** It gives its full current, whatever it is told. */
        RUNAWAY,
        /** It gives nothing, and says so. */
        FAILED
    }

    /** What every charger is wired to. */
    public record Wiring(CanBus can, double maxAmps) {}

    final CanFrame frame = new CanFrame();
    final double maxAmps;
    Fault fault = Fault.OK;
    double amps;
    double outputVolts;
    boolean batteryPresent;
    long nowMicros;
    private final CanBus can;
    private final long reportMicros;
    private boolean hasMains;
    private double setVolts;
    private double setAmps;
    private long commandValidUntilMicros;
    private long nextReportMicros;

    Charger(Wiring wiring, long reportMicros) {
        this.can = wiring.can();
        this.maxAmps = wiring.maxAmps();
        this.reportMicros = reportMicros;
    }

    public void setFault(Fault newFault) {
        fault = newFault;
    }

    public void setMains(boolean on) {
        if (on != hasMains) {
            hasMains = on;
            commandValidUntilMicros = 0;
            powerCycled();
        }
    }

    /** Moves on to this time, and returns the current that it gives. */
    public double advance(long newMicros, long elapsedMicros, Pack pack, boolean connected) {
        nowMicros = newMicros;
        batteryPresent = connected;
        outputVolts = connected ? pack.terminalVolts() : 0;
        boolean talks = hasMains && fault != Fault.SILENT;
        while (can.receive(frame)) {
            if (talks && !frame.remote) {
                hear();
            }
        }
        if (talks && nowMicros >= nextReportMicros) {
            nextReportMicros = nowMicros + reportMicros;
            report();
        }
        // A tenth of the way to the voltage limit each time is stable with several chargers in parallel.
        double atVoltageLimit = amps + 0.1 * (setVolts - outputVolts) / pack.sourceOhms();
        double wanted = fault == Fault.RUNAWAY ? maxAmps : hasTimedOut() ? 0 : Math.min(setAmps, atVoltageLimit);
        double reachable = Math.min(maxAmps, amps + maxAmps * elapsedMicros / 1e6 / RAMP_SECONDS);
        amps = hasMains && connected && fault != Fault.FAILED ? Math.max(0, Math.min(wanted, reachable)) : 0;
        return amps;
    }

    final void command(double volts, double limitAmps, long timeoutMicros) {
        setVolts = volts;
        setAmps = limitAmps;
        commandValidUntilMicros = nowMicros + timeoutMicros;
    }

    final boolean hasTimedOut() {
        return nowMicros >= commandValidUntilMicros;
    }

    final void send() {
        can.send(frame);
    }

    /** Looks at the data frame in {@link #frame}. */
    abstract void hear();

    /** Does what the charger does periodically. */
    abstract void report();

    void powerCycled() {}
}
