package org.packwarden.control;

import org.jspecify.annotations.Nullable;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.measure.VoltageSample;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;

/** The sequence of the main contactor and its pre-charge: open, pre-charging, closed. Any state can open at once. */
final class Contactor {
    /** Lets the contacts drop out fully before the next attempt. */
    private static final long REST_MICROS = 200_000;

    /** Keeps the load charged while the main contacts travel. */
    private static final long OVERLAP_MICROS = 100_000;

    /** Lets the pre-charge relay pull in before the load voltage is believed. */
    private static final long SETTLE_MICROS = 100_000;

    private long enteredAtMicros = -REST_MICROS;
    private boolean allowedFromOutside;
    private boolean precharged;
    private boolean timedOut;

    void allow(boolean allowed) {
        allowedFromOutside = allowed;
    }

    /** Holds from a failed pre-charge until its protection has answered. */
    boolean hasPrechargeTimedOut() {
        return timedOut;
    }

    /** Starts the sequence over. */
    void open(Status status) {
        enter(ContactorState.RESTING, status);
    }

    void update(VoltageSample load, Status status) {
        timedOut &= (status.pendingLimits & Limit.PRECHARGE_FAILED.mask()) != 0;
        ContactorState forbidden = reasonToOpen(status);
        if (forbidden == ContactorState.PROTECTED
                && isEnergised(status.contactor)
                && status.parameters.isOn(Settings.EXTERNAL_RESET_ON_PROTECTION)) {
            allowedFromOutside = false;
        }
        enter(forbidden != null ? forbidden : advance(load, status), status);

        boolean closed = status.contactor == ContactorState.CLOSED;
        boolean overlapping = closed && precharged && status.nowMicros - enteredAtMicros < OVERLAP_MICROS;
        status.setActive(PinFunction.CONTACTOR, closed);
        status.setActive(PinFunction.PRECHARGE, status.contactor == ContactorState.PRECHARGING || overlapping);
    }

    private @Nullable ContactorState reasonToOpen(Status status) {
        ParameterValues parameters = status.parameters;
        if (status.store == StoreHealth.UNREADABLE) {
            return ContactorState.STORE_UNREADABLE;
        }
        if (protections(status.activeLimits, status) != 0) {
            return ContactorState.PROTECTED;
        }
        if (status.charging.restoring) {
            return ContactorState.NO_CELL_DATA;
        }
        if (!parameters.isOn(Settings.SWITCHED_ON)) {
            return ContactorState.SWITCHED_OFF;
        }
        if (parameters.isOn(Settings.FOLLOW_IGNITION)
                && (status.mappedFunctions & ~status.activeFunctions & PinFunction.IGNITION.mask()) != 0) {
            return ContactorState.IGNITION_OFF;
        }
        if (parameters.isOn(Settings.EXTERNAL_DEACTIVATION) && !allowedFromOutside) {
            return ContactorState.NOT_ALLOWED;
        }
        return null;
    }

    private ContactorState advance(VoltageSample load, Status status) {
        if (status.contactor == ContactorState.CLOSED) {
            return ContactorState.CLOSED;
        }
        // Closing asks for more than staying closed: no delay is granted to a fault that is already there.
        if (!status.cellDataReady) {
            return ContactorState.NO_CELL_DATA;
        }
        if (protections(status.pendingLimits, status) != 0) {
            return ContactorState.TRIP_PENDING;
        }
        long inStateMicros = status.nowMicros - enteredAtMicros;
        if (status.contactor == ContactorState.PRECHARGING) {
            return precharge(load, status, inStateMicros);
        }
        if (inStateMicros < REST_MICROS) {
            return ContactorState.RESTING;
        }
        precharged = status.parameters.isOn(Settings.PRECHARGE);
        return precharged ? ContactorState.PRECHARGING : ContactorState.CLOSED;
    }

    private ContactorState precharge(VoltageSample load, Status status, long elapsedMicros) {
        ParameterValues parameters = status.parameters;
        // With the failure's protection off, nothing would stop endless attempts from burning the resistor.
        if (load.state == Validity.ABSENT
                || !parameters.isOn(Limit.PRECHARGE_FAILED.parameters().enabled())) {
            boolean done = elapsedMicros >= parameters.micros(Settings.PRECHARGE_DURATION);
            return done ? ContactorState.CLOSED : ContactorState.PRECHARGING;
        }
        long neededMillivolts = (long) status.packMillivolts * parameters.get(Settings.PRECHARGE_END) / 10_000;
        if (elapsedMicros >= SETTLE_MICROS && load.isValid() && load.millivolts >= neededMillivolts) {
            return ContactorState.CLOSED;
        }
        timedOut = elapsedMicros >= parameters.micros(Settings.PRECHARGE_TIMEOUT);
        return timedOut ? ContactorState.TRIP_PENDING : ContactorState.PRECHARGING;
    }

    /** The protections in a set that are not overridden. */
    static long protections(long limits, Status status) {
        return limits & LimitKind.PROTECTION.mask() & ~(status.overrideActive ? CutoffOverride.LIFTED : 0);
    }

    private void enter(ContactorState next, Status status) {
        if (next != status.contactor && (isEnergised(next) || isEnergised(status.contactor))) {
            enteredAtMicros = status.nowMicros;
        }
        status.contactor = next;
    }

    private static boolean isEnergised(ContactorState state) {
        return state == ContactorState.PRECHARGING || state == ContactorState.CLOSED;
    }
}
