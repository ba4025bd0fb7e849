package org.packwarden.sim.port;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.packwarden.hal.SerialLink;
import org.packwarden.hal.SerialPort;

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
    void aBrowserThatPostsCommandsIsDropped() throws IOException {
        try (TcpSerialPort port = new TcpSerialPort("127.0.0.1", 0);
                Socket browser =
                        new Socket("127.0.0.1", Integer.parseInt(port.address().replaceAll(".*:", "")))) {
            browser.getOutputStream().write("POST / HTTP/1.1\r\n\r\nRS1,,3F\r\n".getBytes(StandardCharsets.US_ASCII));
            browser.shutdownOutput();
            SerialLink link = Stream.generate(() -> accept(port))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            assertThrows(IOException.class, () -> {
                while (link.read(ByteBuffer.allocate(2)) >= 0) {
                    Thread.onSpinWait();
                }
            });
            link.close();
        }
    }

    private static SerialLink accept(SerialPort port) {
        try {
            return port.accept();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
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
