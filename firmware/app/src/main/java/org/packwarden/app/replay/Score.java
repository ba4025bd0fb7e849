package org.packwarden.app.replay;

import java.util.Locale;
import org.packwarden.app.recording.Spool;
import org.packwarden.app.unit.Setup;
import org.packwarden.control.ledger.Charge;

/** Compares the unit's SOC with the tester's own counter, at every row of the recording. */
final class Score {
    private final Spool.Cursor rows;
    private final double firstAmpHours;
    private final int parallel;
    private double startPercent = Double.NaN;
    private boolean finished;
    private long count;
    private double sumOfSquares;
    private double worstPoints;

    Score(Setup.Playback playback) {
        rows = playback.spool().cursor();
        firstAmpHours = rows.ampHours();
        parallel = playback.parallel();
    }

    void observe(long playedMicros, Charge charge) {
        while (!finished && rows.endMicros() <= playedMicros) {
            double socPercent = 100.0 * charge.microcoulombs() / charge.capacityMicrocoulombs();
            if (Double.isNaN(startPercent)) {
                startPercent = socPercent;
            }
            double countedPercent =
                    (rows.ampHours() - firstAmpHours) * parallel * 100_000 / charge.capacityMilliampHours();
            double errorPoints = Math.abs(socPercent - startPercent - countedPercent);
            count++;
            sumOfSquares += errorPoints * errorPoints;
            worstPoints = Math.max(worstPoints, errorPoints);
            finished = !rows.next();
        }
    }

    String summary() {
        return String.format(
                Locale.ROOT, "%.3f points at most, %.3f RMS", worstPoints, Math.sqrt(sumOfSquares / count));
    }
}
