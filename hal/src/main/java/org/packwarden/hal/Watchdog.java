package org.packwarden.hal;

/** Something outside the process that acts when the loop stops feeding it. */
@FunctionalInterface
public interface Watchdog {
    void feed();
}
