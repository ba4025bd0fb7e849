package org.packwarden.sim.port;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.packwarden.hal.SerialLink;
import org.packwarden.hal.SerialPort;

/** A pseudo-terminal with a symbolic link to it. A lock file beside the link tells a live one from a leftover. */
public final class PtySerialPort implements SerialPort {
    private final Path link;
    private final Path lockFile;
    private final FileChannel lock;
    private final PseudoTerminal terminal;
    private boolean accepted;

    public static boolean isSupported() {
        return System.getProperty("os.name").equals("Linux");
    }

    public PtySerialPort(Path link) throws IOException {
        if (!isSupported()) {
            throw new IOException("pty: ports need Linux; use a tcp: port");
        }
        this.link = link;
        lockFile = Path.of(link + ".lock");
        boolean wasOurs = Files.exists(lockFile, LinkOption.NOFOLLOW_LINKS);
        lock = FileChannel.open(
                lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        try {
            takeLock();
            removeLeftover(wasOurs);
            terminal = openTerminal();
        } catch (IOException failure) {
            if (!wasOurs) {
                Files.deleteIfExists(lockFile);
            }
            lock.close();
            throw failure;
        }
    }

    private void takeLock() throws IOException {
        try {
            if (lock.tryLock() == null) {
                throw new IOException("it is in use by another unit");
            }
        } catch (OverlappingFileLockException sameProcess) {
            throw new IOException("it is in use already", sameProcess);
        }
    }

    private void removeLeftover(boolean wasOurs) throws IOException {
        boolean toTerminal =
                Files.isSymbolicLink(link) && Files.readSymbolicLink(link).startsWith("/dev/pts");
        if (toTerminal && (wasOurs || !Files.exists(link))) {
            Files.delete(link);
        } else if (Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException("the path is in use by something else");
        }
    }

    private PseudoTerminal openTerminal() throws IOException {
        PseudoTerminal opened = new PseudoTerminal();
        try {
            Files.createSymbolicLink(link, Path.of(opened.device()));
            return opened;
        } catch (IOException failure) {
            opened.close();
            throw failure;
        }
    }

    @Override
    public String address() {
        return "pty:" + link;
    }

    @Override
    public @Nullable SerialLink accept() {
        boolean first = !accepted;
        accepted = true;
        return first ? terminal : null;
    }

    @Override
    public void close() {
        terminal.close();
        try (lock) {
            Files.deleteIfExists(link);
            Files.deleteIfExists(lockFile);
        } catch (IOException ignored) {
            // The next unit clears what is left.
        }
    }
}
