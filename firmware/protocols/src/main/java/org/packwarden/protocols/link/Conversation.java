package org.packwarden.protocols.link;

import java.util.List;
import java.util.Optional;

/** One client's side of a protocol of text lines. An answer is whatever its parts print as. */
public interface Conversation<T> {
    /** The answer to a line, or empty if the line is rejected. */
    Optional<Reply<T>> understand(String line);

    /**
     * What to say unasked, before the next line is looked at.
     *
     * @param caughtUp whether the client has read all that it was sent
     */
    default List<T> volunteer(boolean caughtUp) {
        return List.of();
    }
}
