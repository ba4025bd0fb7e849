package org.packwarden.hal;

/** A pin that is driven. Any thread may call it, so that a guard can cut it while the loop is stuck. */
@FunctionalInterface
public interface DigitalOutput {
    void set(boolean high);
}
