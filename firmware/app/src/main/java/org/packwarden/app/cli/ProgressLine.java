package org.packwarden.app.cli;

import java.io.PrintWriter;

/**
 * A line on standard error that shows how far a replay is. It appears only on a terminal that the rows do not go to.
 */
final class ProgressLine implements AutoCloseable {
    private final PrintWriter err;
    private final boolean visible;
    private int shownPercent = -1;

    ProgressLine(PrintWriter err, boolean rowsOnStandardOutput) {
        this.err = err;
        // Java cannot ask this of one stream, so the launcher tells.
        visible = Boolean.getBoolean("packwarden.stderrIsTerminal")
                && !(rowsOnStandardOutput && Boolean.getBoolean("packwarden.stdoutIsTerminal"));
    }

    void show(double share) {
        int percent = (int) (100 * share);
        if (visible && percent != shownPercent) {
            shownPercent = percent;
            err.print("\rreplaying " + percent + " %");
            err.flush();
        }
    }

    @Override
    public void close() {
        if (shownPercent >= 0) {
            err.print("\r" + " ".repeat(20) + "\r");
            err.flush();
        }
    }
}
