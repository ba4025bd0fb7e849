package org.packwarden.control.access;

/** What one link has proved. It lapses after ten minutes, and when a password changes. */
public final class Login {
    private static final long LIFETIME_MICROS = 600_000_000;

    private AccessLevel level = AccessLevel.MONITOR;
    private long expiresAtMicros;
    private long generation;

    /**
     * The link's level now.
     *
     * @param open the level that needs no password
     * @param currentGeneration a number that changes whenever all logins must end
     */
    public AccessLevel level(AccessLevel open, long currentGeneration, long nowMicros) {
        boolean holds = generation == currentGeneration && nowMicros < expiresAtMicros;
        return holds && level.allows(open) ? level : open;
    }

    public void grant(AccessLevel granted, long currentGeneration, long nowMicros) {
        level = granted;
        generation = currentGeneration;
        expiresAtMicros = nowMicros + LIFETIME_MICROS;
    }

    /** Logs out into the next lower level. */
    public void stepDown() {
        level = level == AccessLevel.CONFIGURE ? AccessLevel.MAINTAIN : AccessLevel.MONITOR;
    }
}
