package org.packwarden.protocols;

import java.util.concurrent.CompletableFuture;
import org.packwarden.control.Status;
import org.packwarden.control.access.AccessLevel;

/** One link's way into the unit, the same for every protocol. It holds that link's login. No call blocks. */
public interface Operator {
    /** The latest tick. It is good until the next call. */
    Status status();

    AccessLevel level();

    /** Completes once the request has been refused, or is both durable and in force. */
    CompletableFuture<Outcome> submit(Request request);
}
