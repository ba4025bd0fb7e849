package org.packwarden.sim;

/** Which lines of the simulated board lead to which parts of the plant. */
public final class Harness {
    /** A part that the board switches or senses. */
    public enum Part {
        CONTACTOR_COIL,
        PRECHARGE_COIL,
        CHARGER_COIL,
        CONTACTOR_FEEDBACK,
        HEATER,
        FAN,
        HEARTBEAT
    }

    private final SimLine[] lines = new SimLine[Part.values().length];
    private final boolean[] activeLow = new boolean[lines.length];

    public void connect(Part part, SimLine line, boolean isActiveLow) {
        lines[part.ordinal()] = line;
        activeLow[part.ordinal()] = isActiveLow;
    }

    boolean has(Part part) {
        return lines[part.ordinal()] != null;
    }

    /** A line that nobody drives switches nothing on, whatever its active level. */
    boolean isOn(Part part) {
        SimLine line = lines[part.ordinal()];
        return line != null && line.isDriven() && line.isHigh() != activeLow[part.ordinal()];
    }

    void drive(Part part, boolean on) {
        if (has(part)) {
            lines[part.ordinal()].set(on != activeLow[part.ordinal()]);
        }
    }
}
