package org.packwarden.control.limit;

import org.packwarden.control.parameter.ParameterValues;

/**
 * The state of one limit. A missing reading never helps: it neither stops a running activation delay nor counts
 * towards a release.
 */
final class LimitTimer {
    private static final long IDLE = Long.MIN_VALUE;

    final long mask;
    private final Limit limit;
    private final int signal;

    /** Negates the values of a limit that trips below, so that larger is always worse. */
    private final int sign;

    private boolean enabled;
    private long activateAbove;
    private long releaseBelow;
    private long activationDelayMicros;
    private long releaseDelayMicros;
    private boolean active;
    private boolean releasesAtOnce;
    private long changingSinceMicros = IDLE;

    LimitTimer(Limit limit) {
        this.limit = limit;
        this.mask = limit.mask();
        this.signal = limit.signal().ordinal();
        this.sign = limit.tripsBelow() ? -1 : 1;
    }

    void configure(ParameterValues values) {
        LimitParameters parameters = limit.parameters();
        enabled = values.isOn(parameters.enabled());
        activateAbove = (long) sign * parameters.activateAt(values);
        releaseBelow = (long) sign * parameters.releaseAt(values);
        activationDelayMicros = parameters.activationDelayMicros(values);
        releaseDelayMicros = parameters.releaseDelayMicros(values);
        if (!enabled) {
            change(false);
        }
    }

    /** Makes it stand until the first good reading, with no release delay. */
    void standFromStart() {
        active = enabled;
        releasesAtOnce = enabled;
    }

    void update(Signals signals, long nowMicros) {
        if (!enabled) {
            return;
        }
        Signals.Coverage coverage = signals.coverages[signal];
        long value = (long) sign * signals.values[signal];
        boolean complete = coverage == Signals.Coverage.COMPLETE;
        boolean changing = active
                ? complete && value < releaseBelow
                : (coverage != Signals.Coverage.NONE && value > activateAbove) || (isPending() && !complete);
        if (!changing) {
            changingSinceMicros = IDLE;
            return;
        }
        if (changingSinceMicros == IDLE) {
            changingSinceMicros = nowMicros;
        }
        if (releasesAtOnce
                || nowMicros - changingSinceMicros >= (active ? releaseDelayMicros : activationDelayMicros)) {
            change(!active);
        }
    }

    private void change(boolean nowActive) {
        active = nowActive;
        releasesAtOnce = false;
        changingSinceMicros = IDLE;
    }

    boolean isActive() {
        return active;
    }

    boolean isPending() {
        return !active && changingSinceMicros != IDLE;
    }
}
