package org.packwarden.hal;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A place where serial clients arrive: one at a time on a wire, several on a socket. No call blocks. */
public interface SerialPort extends Closeable {
    /** Where the port is, as a user would name it. */
    String address();

    /** The next client that has arrived, if any. */
    @Nullable
    SerialLink accept() throws IOException;

    @Override
    void close();
}
