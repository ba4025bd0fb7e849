package org.packwarden.hal;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Named records on a medium that can lose power at any byte. Only a rename is atomic, and nothing is durable before
 * its sync has returned. Calls block, so the control thread makes none.
 */
public interface NonVolatileStore extends Closeable {
    /** Where a record is, for messages. */
    String locate(String name);

    /** The record's content, or null if there is none. */
    byte @Nullable [] read(String name) throws IOException;

    /** Creates or overwrites a record. */
    void write(String name, byte[] content) throws IOException;

    /** Makes a record's content durable. */
    void sync(String name) throws IOException;

    /** Puts one record in the place of another. */
    void rename(String from, String to) throws IOException;

    /** Makes creations and renames durable. */
    void syncNames() throws IOException;

    @Override
    void close();
}
