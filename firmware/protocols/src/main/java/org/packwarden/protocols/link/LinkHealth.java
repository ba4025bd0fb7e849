package org.packwarden.protocols.link;

import java.util.concurrent.atomic.AtomicLong;

/** What went wrong on a unit's links. It is counted, not logged line by line. */
public final class LinkHealth {
    public final AtomicLong rejected = new AtomicLong();
    public final AtomicLong droppedAnswers = new AtomicLong();
    public final AtomicLong refusedClients = new AtomicLong();
}
