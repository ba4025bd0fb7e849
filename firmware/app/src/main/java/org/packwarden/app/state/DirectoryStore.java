package org.packwarden.app.state;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;
import org.packwarden.app.input.InputException;
import org.packwarden.hal.NonVolatileStore;

/** A store of files in a directory, which one unit at a time may hold. */
public final class DirectoryStore implements NonVolatileStore {
    private static final int MAX_RECORD_BYTES = 1 << 20;

    private final Path directory;
    private @Nullable FileChannel lock;

    public DirectoryStore(Path directory) throws InputException {
        this.directory = directory;
        try {
            createDurably(directory.toAbsolutePath());
        } catch (IOException failure) {
            throw new InputException(directory + ": cannot be the state directory", failure);
        }
        try {
            if (!takeLock()) {
                throw new InputException(directory.toString(), "the state directory is in use by another unit");
            }
        } catch (IOException readOnly) {
            // The unit still protects the pack. Every write tries again, and reports it.
        }
    }

    private static void createDurably(Path directory) throws IOException {
        Path parent = directory.getParent();
        if (parent != null && !Files.isDirectory(directory)) {
            createDurably(parent);
            Files.createDirectories(directory);
            force(parent);
        }
    }

    private boolean takeLock() throws IOException {
        if (lock != null) {
            return true;
        }
        FileChannel channel =
                FileChannel.open(directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            lock = channel.tryLock() == null ? null : channel;
        } catch (OverlappingFileLockException sameProcess) {
            return false;
        } finally {
            if (lock == null) {
                channel.close();
            }
        }
        return lock != null;
    }

    @Override
    public String locate(String name) {
        return directory.resolve(name).toString();
    }

    @Override
    public byte @Nullable [] read(String name) throws IOException {
        Path file = directory.resolve(name);
        if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            return null;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_RECORD_BYTES);
        }
    }

    @Override
    public void write(String name, byte[] content) throws IOException {
        if (!takeLock()) {
            throw new IOException("the directory is in use by another unit");
        }
        Path file = directory.resolve(name);
        Files.deleteIfExists(file);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            // It holds the password hashes.
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.write(file, content);
    }

    @Override
    public void sync(String name) throws IOException {
        force(directory.resolve(name));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        Files.move(directory.resolve(from), directory.resolve(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void syncNames() throws IOException {
        force(directory);
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    @Override
    public void close() {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException ignored) {
            // The lock ends with the process at the latest.
        }
    }
}
