package org.packwarden.hal;

/** Counts the edges of a signal that is too fast to sample once a tick. */
public interface PulseCounter {
    long risingEdges();

    long fallingEdges();
}
