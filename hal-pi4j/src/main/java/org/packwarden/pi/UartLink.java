package org.packwarden.pi;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.packwarden.hal.SerialLink;

/** A serial device from its opening to its loss, at 8N1. Two threads make the calls that block, behind short queues. */
final class UartLink implements SerialLink {
    private static final int CHUNK_BYTES = 1024;
    private static final int WAIT_MILLIS = 100;

    private final SerialPort device;
    private final BlockingQueue<ByteBuffer> received = new ArrayBlockingQueue<>(256);

    /** Short, so that what goes out on a slow line is not old. */
    private final BlockingQueue<byte[]> outgoing = new ArrayBlockingQueue<>(2);

    private volatile boolean ended;

    UartLink(String name, int baud) throws IOException {
        device = find(name);
        device.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        device.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, WAIT_MILLIS, 0);
        if (!device.openPort()) {
            throw new IOException("it is in use, is no serial port, or cannot do %d baud (system error %d)"
                    .formatted(baud, device.getLastErrorCode()));
        }
    }

    private static SerialPort find(String name) throws IOException {
        // For a path that is missing the library would try a device of the same name in /dev.
        if (File.separatorChar == '/') {
            Path path = Path.of(name);
            if (!Files.exists(path)) {
                throw new IOException("there is no such device; is it plugged in?");
            }
            if (!Files.isReadable(path) || !Files.isWritable(path)) {
                throw new IOException("permission denied; join the device's group, usually dialout");
            }
        }
        try {
            return SerialPort.getCommPort(
                    File.separatorChar == '/' ? Path.of(name).toRealPath().toString() : name);
        } catch (SerialPortInvalidPortException invalid) {
            throw new IOException("it is no serial port", invalid);
        }
    }

    /** Moves bytes until the device is lost or the link is closed, and then closes the device. */
    void pump() throws InterruptedException {
        Thread writer = new Thread(this::writeUntilEnded, Thread.currentThread().getName() + " writer");
        writer.setDaemon(true);
        writer.start();
        try {
            byte[] chunk = new byte[CHUNK_BYTES];
            while (!ended) {
                int count = device.readBytes(chunk, chunk.length);
                if (count < 0) {
                    return;
                }
                if (count > 0) {
                    received.put(ByteBuffer.wrap(Arrays.copyOf(chunk, count)));
                }
            }
        } finally {
            ended = true;
            writer.interrupt();
            device.closePort();
        }
    }

    private void writeUntilEnded() {
        try {
            byte[] chunk;
            do {
                chunk = outgoing.take();
            } while (device.writeBytes(chunk, chunk.length) == chunk.length);
        } catch (InterruptedException closing) {
            // The reader has ended the link.
        } finally {
            ended = true;
        }
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        checkOpen();
        int start = into.position();
        for (ByteBuffer chunk = received.peek(); chunk != null && into.hasRemaining(); chunk = received.peek()) {
            while (chunk.hasRemaining() && into.hasRemaining()) {
                into.put(chunk.get());
            }
            if (!chunk.hasRemaining()) {
                received.poll();
            }
        }
        return into.position() - start;
    }

    @Override
    public void write(ByteBuffer from) throws IOException {
        checkOpen();
        while (from.hasRemaining() && outgoing.remainingCapacity() > 0) {
            byte[] chunk = new byte[Math.min(CHUNK_BYTES, from.remaining())];
            from.get(chunk);
            outgoing.add(chunk);
        }
    }

    private void checkOpen() throws IOException {
        if (ended) {
            throw new IOException("the device is gone");
        }
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public void close() {
        ended = true;
        // Frees a reader that waits for room.
        received.clear();
    }
}
