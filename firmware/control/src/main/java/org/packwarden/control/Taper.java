package org.packwarden.control;

/** A straight ramp between two points. */
final class Taper {
    private Taper() {}

    /** Nothing at or beyond {@code noneAt}, the whole at or beyond {@code wholeAt}. Either may be the larger. */
    static int of(int whole, int value, int noneAt, int wholeAt) {
        return (int) Math.max(0, Math.min(whole, whole * ((long) value - noneAt) / ((long) wholeAt - noneAt)));
    }
}
