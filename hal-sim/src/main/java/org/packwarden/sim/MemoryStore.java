package org.packwarden.sim;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.packwarden.hal.NonVolatileStore;

/**
 * A store in memory, as treacherous as a disk may be. It can fail after any number of steps, where a step is a byte
 * written, a sync or a rename, and then show what a power cut could leave.
 */
public final class MemoryStore implements NonVolatileStore {
    private final Map<String, Content> records = new HashMap<>();
    private final Map<String, Content> durableNames = new HashMap<>();
    private long stepsLeft = Long.MAX_VALUE;
    private long bytesWritten;

    private static final class Content {
        byte[] cached = new byte[0];
        byte[] durable = new byte[0];
    }

    /** Makes every step fail once this many more have been taken. */
    public synchronized void failAfter(long steps) {
        stepsLeft = steps;
    }

    public synchronized long bytesWritten() {
        return bytesWritten;
    }

    /**
     * The medium after a power cut now. Names and contents that were not synced reach it or not, each on their own.
     */
    public synchronized MemoryStore afterPowerCut(boolean namesReachedMedium, boolean contentReachedMedium) {
        MemoryStore after = new MemoryStore();
        (namesReachedMedium ? records : durableNames).forEach((name, content) -> {
            Content left = new Content();
            left.cached = contentReachedMedium ? content.cached : content.durable;
            left.durable = left.cached;
            after.records.put(name, left);
            after.durableNames.put(name, left);
        });
        return after;
    }

    @Override
    public String locate(String name) {
        return name + " in memory";
    }

    @Override
    public synchronized byte @Nullable [] read(String name) {
        Content content = records.get(name);
        return content == null ? null : content.cached.clone();
    }

    @Override
    public synchronized void write(String name, byte[] bytes) throws IOException {
        take(1);
        byte[] written = Arrays.copyOf(bytes, (int) Math.min(bytes.length, stepsLeft));
        records.computeIfAbsent(name, unused -> new Content()).cached = written;
        bytesWritten += written.length;
        take(bytes.length);
    }

    @Override
    public synchronized void sync(String name) throws IOException {
        take(1);
        Content content = existing(name);
        content.durable = content.cached;
    }

    @Override
    public synchronized void rename(String from, String to) throws IOException {
        take(1);
        records.put(to, existing(from));
        records.remove(from);
    }

    @Override
    public synchronized void syncNames() throws IOException {
        take(1);
        durableNames.clear();
        durableNames.putAll(records);
    }

    @Override
    public void close() {}

    private Content existing(String name) throws IOException {
        Content content = records.get(name);
        if (content == null) {
            throw new NoSuchFileException(name);
        }
        return content;
    }

    private void take(long steps) throws IOException {
        if (stepsLeft < steps) {
            stepsLeft = 0;
            throw new IOException("No space left on device");
        }
        stepsLeft -= steps;
    }
}
