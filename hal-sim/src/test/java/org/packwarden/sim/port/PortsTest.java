package org.packwarden.sim.port;

import org.junit.jupiter.api.Assumptions;
import java.net.BindException;
import java.nio.file.Files;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

class PortsTest {
    @TempDir
    Path folder;

    @Test
    void aTcpPortInUseIsRefused() throws IOException {
        try (TcpSerialPort first = new TcpSerialPort("127.0.0.1", 0)) {
            int port = Integer.parseInt(first.address().replaceAll(".*:", ""));
            assertThrows(BindException.class, () -> new TcpSerialPort("127.0.0.1", port));
        }
    }

    @Test
    void aPtyTakesOverALeftoverButNothingElse() throws IOException {
        Assumptions.assumeTrue(PtySerialPort.isSupported(), "ptys need Linux");
        Path file = Files.writeString(folder.resolve("notes"), "mine");
        assertThrows(IOException.class, () -> new PtySerialPort(file));
        assertEquals("mine", Files.readString(file));

        Path link = Files.createSymbolicLink(folder.resolve("port"), Path.of("/dev/pts/999999"));
        try (PtySerialPort port = new PtySerialPort(link)) {
            assertTrue(port.accept().isLocal());
            assertThrows(IOException.class, () -> new PtySerialPort(link));
            assertTrue(Files.exists(link));
        }
        assertArrayEquals(new String[] {"notes"}, folder.toFile().list());
    }
}
