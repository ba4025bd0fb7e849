package org.packwarden.protocols.serial;

import java.util.concurrent.atomic.AtomicLong;

/** What went wrong on the serial links. It is counted, not logged line by line. */
public final class SerialHealth {
    public final AtomicLong rejectedLines = new AtomicLong();
    public final AtomicLong droppedAnswers = new AtomicLong();
    public final AtomicLong refusedClients = new AtomicLong();
}
