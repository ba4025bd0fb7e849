package org.packwarden.control.limit;

import java.util.Locale;

/** What a limit does while it stands. */
public enum LimitKind {
    /** Opens the contactor. */
    PROTECTION(0, 32),
    /** Switches on the power reduction output. */
    REDUCTION(32, 16),
    /** Only tells. */
    WARNING(48, 16);

    private final int firstPlace;
    private final int places;

    LimitKind(int firstPlace, int places) {
        this.firstPlace = firstPlace;
        this.places = places;
    }

    int place(int flagBit) {
        return firstPlace + flagBit;
    }

    /** Selects this kind from a set of limits. */
    public long mask() {
        return ((1L << places) - 1) << firstPlace;
    }

    /** This kind's flag word, as the protocols number its bits, from a set of limits. */
    public long flags(long limits) {
        return (limits & mask()) >>> firstPlace;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
