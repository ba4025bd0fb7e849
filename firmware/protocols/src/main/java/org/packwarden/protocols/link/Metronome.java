package org.packwarden.protocols.link;

/** Says when something periodic is due, on the unit's clock. It keeps its phase, and never catches up in a burst. */
public final class Metronome {
    private long lastMicros;

    public Metronome(long startMicros) {
        lastMicros = startMicros;
    }

    /** One that is due the first time that it is asked. */
    public static Metronome dueAtOnce() {
        return new Metronome(Long.MIN_VALUE / 2);
    }

    public boolean isDue(long periodMicros, long nowMicros) {
        long sinceMicros = nowMicros - lastMicros;
        if (sinceMicros < periodMicros) {
            return false;
        }
        lastMicros = sinceMicros < 2 * periodMicros ? lastMicros + periodMicros : nowMicros;
        return true;
    }
}
