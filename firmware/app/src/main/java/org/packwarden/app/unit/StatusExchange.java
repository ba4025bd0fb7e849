package org.packwarden.app.unit;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.packwarden.control.Status;

/** Hands the latest status from the control thread to one reader. With three buffers, neither ever waits. */
public final class StatusExchange implements Supplier<Status> {
    private static final int INDEX = 3;
    private static final int FRESH = 4;

    private final Status[] buffers = new Status[3];
    private final AtomicInteger between = new AtomicInteger(1);
    private int writing;
    private int reading = 2;

    StatusExchange(Status first) {
        for (int index = 0; index < buffers.length; index++) {
            buffers[index] = new Status(first.cellMillivolts.size(), first.parameters);
            buffers[index].copyFrom(first);
        }
    }

    void publish(Status status) {
        buffers[writing].copyFrom(status);
        writing = between.getAndSet(writing | FRESH) & INDEX;
    }

    /** The latest status. It stays as it is until the next call. */
    @Override
    public Status get() {
        if ((between.get() & FRESH) != 0) {
            reading = between.getAndSet(reading) & INDEX;
        }
        return buffers[reading];
    }
}
