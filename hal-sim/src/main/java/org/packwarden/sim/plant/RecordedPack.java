package org.packwarden.sim.plant;

/** Cells that all follow a recording, whatever the contactor does. Before and after it they rest at its ends. */
public final class RecordedPack implements Pack {
    private static final double SOURCE_OHMS = 0.01;

    private final Recording recording;
    private final int cells;
    private final int stringLength;
    private final int parallel;
    private boolean playing;
    private long positionMicros;
    private double amps;

    /** Makes a pack whose current is the recording's times {@code parallel}. */
    public RecordedPack(Recording recording, int cells, int strings, int parallel) {
        this.recording = recording;
        this.cells = cells;
        this.stringLength = cells / strings;
        this.parallel = parallel;
    }

    public void play() {
        playing = true;
    }

    public boolean isPlaying() {
        return playing;
    }

    /** Time since the first row. */
    public long positionMicros() {
        return positionMicros;
    }

    @Override
    public void advance(long elapsedMicros, LoadBus bus, Surroundings surroundings) {
        if (playing) {
            long targetMicros = positionMicros + elapsedMicros;
            double microcoulombs = 0;
            while (positionMicros < targetMicros && (positionMicros < recording.endMicros() || recording.next())) {
                long untilMicros = Math.min(targetMicros, recording.endMicros());
                microcoulombs += recording.amps() * (untilMicros - positionMicros);
                positionMicros = untilMicros;
            }
            positionMicros = targetMicros;
            amps = microcoulombs * parallel / elapsedMicros;
        }
        // The load side still charges, for a board that measures it, but its current is not the recording's.
        bus.connect(terminalVolts(), SOURCE_OHMS, elapsedMicros / 1e6);
    }

    @Override
    public int cells() {
        return cells;
    }

    @Override
    public double cellVolts(int cell) {
        return recording.volts();
    }

    @Override
    public double cellCelsius(int cell) {
        return recording.celsius();
    }

    @Override
    public double terminalVolts() {
        return recording.volts() * stringLength;
    }

    @Override
    public double sourceOhms() {
        return SOURCE_OHMS;
    }

    /** A recording is played as it is. */
    @Override
    public void setBleedSiemens(int cell, double siemens) {}

    @Override
    public double amps() {
        return amps;
    }

    @Override
    public double chargerAmps() {
        return 0;
    }

    @Override
    public double ownAmps() {
        return 0;
    }
}
