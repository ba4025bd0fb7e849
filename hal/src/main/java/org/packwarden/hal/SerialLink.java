package org.packwarden.hal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The byte stream to one client. No call blocks. */
public interface SerialLink extends Closeable {
    /** Reads what has arrived. Returns the count, or -1 once the client will send no more. */
    int read(ByteBuffer into) throws IOException;

    /** Writes as much as the link takes now, and leaves the rest in the buffer. */
    void write(ByteBuffer from) throws IOException;

    /** Whether the client must be at the machine, as opposed to anywhere on a network. */
    boolean isLocal();

    @Override
    void close();
}
