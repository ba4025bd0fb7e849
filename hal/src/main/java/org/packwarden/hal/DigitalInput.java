package org.packwarden.hal;

/** A pin that is read. */
@FunctionalInterface
public interface DigitalInput {
    boolean isHigh();
}
