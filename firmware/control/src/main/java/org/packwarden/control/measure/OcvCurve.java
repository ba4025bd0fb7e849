package org.packwarden.control.measure;

/** A cell's voltage at rest over its SOC. */
public final class OcvCurve {
    private final int[] socPermyriad;
    private final int[] millivolts;

    /** Takes points that rise in both. */
    public OcvCurve(int[] socPermyriad, int[] millivolts) {
        this.socPermyriad = socPermyriad.clone();
        this.millivolts = millivolts.clone();
    }

    public int socPermyriadAt(int cellMillivolts) {
        if (cellMillivolts <= millivolts[0]) {
            return socPermyriad[0];
        }
        for (int upper = 1; upper < millivolts.length; upper++) {
            if (cellMillivolts <= millivolts[upper]) {
                int lower = upper - 1;
                return socPermyriad[lower]
                        + (socPermyriad[upper] - socPermyriad[lower])
                                * (cellMillivolts - millivolts[lower])
                                / (millivolts[upper] - millivolts[lower]);
            }
        }
        return socPermyriad[socPermyriad.length - 1];
    }
}
