package org.packwarden.control.limit;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.packwarden.control.parameter.Coding;
import org.packwarden.control.parameter.Profile;

/**
 * A row of the limit table as it is written. What the vendor has not numbered gets IDs that follow from the row's kind
 * and flag bit, so those must never change.
 */
final class LimitRow {
    private static final int FIRST_OWN_GROUP = 24;
    private static final int FIRST_OWN_NUMBER = 128;

    final LimitKind kind;
    final int place;
    final Signal signal;
    final Set<Profile> profiles = EnumSet.allOf(Profile.class);
    final Set<Profile> enabledOn = EnumSet.allOf(Profile.class);
    boolean tripsBelow;
    double activateAt;
    double releaseAt;
    double activationSeconds;
    double releaseSeconds;
    boolean hasDelays;
    Coding enableCoding;
    int activateId;
    int releaseId;
    int activationDelayId;
    int releaseDelayId;
    int activationEvent;
    int statistic;

    private LimitRow(LimitKind kind, int flagBit, Signal signal) {
        this.kind = kind;
        this.place = kind.place(flagBit);
        this.signal = signal;
        enableCoding = Coding.plain(ownId(0, 1));
        activationDelayId = ownId(1, 1);
        releaseDelayId = ownId(2, 1);
        activateId = ownId(4, signal.scale.sizeBytes);
        releaseId = ownId(8, signal.scale == Signal.Scale.CURRENT ? 1 : signal.scale.sizeBytes);
        activationEvent = FIRST_OWN_NUMBER + 2 * place;
        statistic = FIRST_OWN_NUMBER + place;
    }

    static LimitRow protection(int flagBit, Signal signal) {
        return new LimitRow(LimitKind.PROTECTION, flagBit, signal);
    }

    static LimitRow reduction(int flagBit, Signal signal) {
        return new LimitRow(LimitKind.REDUCTION, flagBit, signal);
    }

    static LimitRow warning(int flagBit, Signal signal) {
        return new LimitRow(LimitKind.WARNING, flagBit, signal);
    }

    private int ownId(int offset, int sizeBytes) {
        return Coding.id(FIRST_OWN_GROUP + place / 16, place % 16 * 16 + offset, sizeBytes);
    }

    LimitRow below(double activate, double release) {
        tripsBelow = true;
        return above(activate, release);
    }

    LimitRow above(double activate, double release) {
        activateAt = activate;
        releaseAt = release;
        return this;
    }

    /** For currents, which release at a share of the threshold. */
    LimitRow above(double activate) {
        activateAt = activate;
        return this;
    }

    LimitRow delays(double activation, double release) {
        hasDelays = true;
        activationSeconds = activation;
        releaseSeconds = release;
        return this;
    }

    LimitRow flag(int word, int bit) {
        enableCoding = Coding.functionFlag(word, bit);
        return this;
    }

    LimitRow thresholdIds(int activate, int release) {
        releaseId = release;
        return thresholdId(activate);
    }

    LimitRow thresholdId(int activate) {
        activateId = activate;
        return this;
    }

    LimitRow delayIds(int activation, int release) {
        activationDelayId = activation;
        releaseDelayId = release;
        return this;
    }

    /** The event of the release is always the next number. */
    LimitRow event(int activation) {
        activationEvent = activation;
        return this;
    }

    LimitRow statistic(int id) {
        statistic = id;
        return this;
    }

    LimitRow offOn(Profile... disabled) {
        enabledOn.removeAll(List.of(disabled));
        return this;
    }

    LimitRow only(Profile profile) {
        profiles.retainAll(Set.of(profile));
        return this;
    }
}
