package org.packwarden.protocols;

import java.util.HexFormat;
import java.util.Map;
import org.packwarden.control.ParameterTable;
import org.packwarden.control.Status;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.SampleJudge;
import org.packwarden.control.measure.Samples;
import org.packwarden.control.measure.Validity;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.parameter.Settings;

/** Makes the status of a pack whose cells have given values. */
public final class Statuses {
    public static final ParameterTable TABLE = new ParameterTable(Profile.G1);

    private Statuses() {}

    /** A status before any measurement. */
    public static Status blank(int cells, int strings) {
        return new Status(cells, TABLE.defaults().with(Map.of(Settings.CELLS, cells, Settings.STRINGS, strings)));
    }

    /** Takes the protocols' raw bytes, as (raw + offset) x step. */
    public static void fill(CellValues into, String rawBytes, int offset, int step) {
        byte[] raw = HexFormat.of().parseHex(rawBytes);
        Samples samples = new Samples(raw.length, 1);
        for (int cell = 0; cell < raw.length; cell++) {
            samples.set(cell, ((raw[cell] & 0xFF) + offset) * step, 0);
            if (raw[cell] == -1 && offset < 0) {
                samples.mark(cell, Validity.ABSENT, 0);
            }
        }
        new SampleJudge(raw.length, -200_000, 200_000, 0, false).judge(samples, 0, into);
    }
}
