package org.packwarden.hal;

/** One node's place on a CAN bus, for one thread. It hears every node but itself. No call blocks or allocates. */
public interface CanBus {
    /** Fills the frame with the next one that has arrived, or returns false. */
    boolean receive(CanFrame into);

    /** Sends a copy. A bus that cannot take it drops it. */
    void send(CanFrame frame);
}
