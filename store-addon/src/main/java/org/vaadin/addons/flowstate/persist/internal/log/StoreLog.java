package org.vaadin.addons.flowstate.persist.internal.log;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** One store's log in its backend: appends whose outcome is settled, the size limit, and compaction. */
public final class StoreLog<T extends @Nullable Object> {
    static final Logger LOGGER = LoggerFactory.getLogger(Durable.class);

    private static final SecureRandom IDS = new SecureRandom();
    private static final int LONGEST_NAME = 500;
    private static final int LEAST_TO_COMPACT = 64_000;
    private static final int INQUIRIES = 4;
    private static final Duration LONGEST_INQUIRY = Duration.ofSeconds(5);

    private final Backend backend;
    private final String name;
    private final StoreCodec<T> codec;
    private final T defaults;
    private final AtomicLong patchSize = new AtomicLong();
    // No less than the length of the state as a document.
    private final AtomicLong sizeBound = new AtomicLong();
    private volatile long snapshotSize;
    private volatile long appending;
    // Whether a node of an earlier release has stored something without a component that this one has.
    private volatile boolean gap;
    private volatile long lastDocument;
    private volatile @Nullable Thread compaction;

    public StoreLog(Backend backend, StoreInstance<T> store, FormatSettings format, T defaults) {
        this.backend = backend;
        this.defaults = defaults;
        codec = new StoreCodec<T>(store.toString(), format, defaults, false);
        // Refused now, since later writes may no longer show what is wrong with it.
        codec.toJson(defaults);
        JsonPlace place = codec.root().whole();
        name = store.name().replace("~", "~0").replace("/", "~1")
                + store.key()
                        .map(key -> "/" + Json.print(new Encoder(false).write(key, Json.ANY, place)))
                        .orElse("");
        if (name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException("The name and key of durable store '" + store.name() + "' take "
                    + name.length() + " characters, and the limit is " + LONGEST_NAME + ". Use a shorter key.");
        }
    }

    public static long newId() {
        return IDS.nextLong(1, Long.MAX_VALUE);
    }

    /**
     * Loads the state. A migration's result and the defaults of new components are stored before any patch builds on them.
     *
     * @param create whether to store the defaults in an empty log now, and not with the first write
     */
    LogPosition<T> open(boolean create) {
        for (int attempts = 1; ; attempts++) {
            LoadedLog<T> loaded = loadAll();
            LogPosition<T> found = loaded.position();
            if (found.version() == 0 ? !create : !loaded.outdated()) {
                return found;
            }
            Backend.Entry entry = found.next(codec.write(found.state()));
            if (append(entry)) {
                countSnapshot(entry.data());
                return new LogPosition<>(entry.version(), entry.id(), found.state());
            }
            if (attempts == 100) {
                throw crowded();
            }
            requestTurn(found.version());
        }
    }

    private LoadedLog<T> loadAll() {
        LoadedLog<T> loaded = LoadedLog.<T>from(read(0), codec, defaults);
        snapshotSize = loaded.snapshotSize();
        patchSize.set(loaded.patchSize());
        sizeBound.set(loaded.snapshotSize() + loaded.patchSize());
        return loaded;
    }

    public List<Backend.Entry> read(long after) {
        return call("read", () -> backend.read(name, after));
    }

    long head() {
        return call("read", () -> backend.heads(Set.of(name))).getOrDefault(name, 0L);
    }

    void requestTurn(long version) {
        call("write", () -> {
            backend.requestTurn(name, version);
            return true;
        });
    }

    /** Refuses a state that could not be loaded again. It is measured only when it may be near the limit. */
    void requireRoom(String patch, T after) {
        if (sizeBound.addAndGet(patch.length()) > codec.format().limit()) {
            sizeBound.set(codec.write(after).length());
        }
    }

    /** For the entries of other nodes. */
    Decoder decoder() {
        return new Decoder(false, () -> gap = true);
    }

    /** The entry for a change: its patch, unless the log lacks something that the patch may build on. */
    Backend.Entry next(LogPosition<T> from, String patch, T state) {
        return from.version() == 0 || gap ? document(from, state) : from.next(patch);
    }

    Backend.Entry document(LogPosition<T> from, T state) {
        Backend.Entry entry = from.next(codec.write(state));
        lastDocument = entry.id();
        return entry;
    }

    /** Returns whether the entry is in the log now. */
    public boolean append(Backend.Entry entry) {
        appending = entry.version();
        try {
            return call("write", () -> backend.append(name, entry));
        } catch (BackendException e) {
            if (!e.mayHaveCommitted()) {
                throw e;
            }
            long deadline = System.nanoTime() + LONGEST_INQUIRY.toNanos();
            for (int i = 0; i < INQUIRIES && System.nanoTime() - deadline < 0; i++) {
                StorageThreads.pause(Duration.ofMillis(100L * i));
                try {
                    return settle(entry).orElseThrow(() -> e);
                } catch (BackendException | FormatException still) {
                    LOGGER.debug("Cannot find out yet whether a write to '{}' committed", name, still);
                }
            }
            throw e;
        } finally {
            appending = 0;
        }
    }

    /**
     * Whether an entry whose append was cut off is in the log; empty if compaction has erased the answer. Appending it
     * again comes first, so that the earlier attempt, which may still be on its way, can no longer change the answer.
     */
    Optional<Boolean> settle(Backend.Entry entry) {
        if (call("write", () -> backend.append(name, entry))) {
            return Optional.of(true);
        }
        List<Backend.Entry> since = read(entry.version() - 1);
        if (since.isEmpty()) {
            return Optional.of(false);
        }
        Backend.Entry first = since.getFirst();
        return first.version() > entry.version() + 1
                ? Optional.empty()
                : Optional.of(first.id() == entry.id() || first.parent() == entry.id());
    }

    /** The version that this node is appending at this moment, or 0. */
    long appending() {
        return appending;
    }

    void countSnapshot(String document) {
        snapshotSize = document.length();
        sizeBound.set(document.length());
        patchSize.set(0);
    }

    void countRemotePatch(String patch) {
        sizeBound.addAndGet(patch.length());
        patchSize.addAndGet(patch.length());
    }

    /**
     * Notes an entry of this node's. A snapshot is due once the patches outweigh the last one, so its cost, spread over
     * them, does not grow with the store.
     */
    LogPosition<T> appended(Backend.Entry entry, T state) {
        Thread running = compaction;
        if (entry.id() == lastDocument) {
            gap = false;
            countSnapshot(entry.data());
        } else if (patchSize.addAndGet(entry.data().length()) > Math.max(snapshotSize, LEAST_TO_COMPACT)
                && (running == null || !running.isAlive())) {
            patchSize.set(0);
            compaction = StorageThreads.start(() -> compact(entry, state));
        }
        return new LogPosition<>(entry.version(), entry.id(), state);
    }

    private void compact(Backend.Entry entry, T state) {
        try {
            String document = codec.write(state);
            snapshotSize = document.length();
            backend.compact(name, new Backend.Entry(entry.version(), entry.id(), entry.parent(), document));
        } catch (Exception e) {
            LOGGER.warn(
                    "Cannot compact the log of store '{}'. Nothing is lost, and it is tried again later.", store(), e);
        }
    }

    void awaitCompaction() {
        StorageThreads.join(compaction);
    }

    BackendException crowded() {
        return new BackendException(
                "Cannot write store '" + store() + "': other nodes keep writing first. Make the write quicker, or split"
                        + " the store into a family.",
                false,
                null);
    }

    private <R> R call(String verb, Supplier<R> operation) {
        // An interrupt would close the file or the socket under the backend.
        boolean interrupted = Thread.interrupted();
        try {
            return operation.get();
        } catch (BackendException e) {
            throw new BackendException(
                    "Cannot " + verb + " store '" + store() + "': " + e.getMessage()
                            + (e.mayHaveCommitted() ? " The write may have committed; if so, it will arrive." : ""),
                    e.mayHaveCommitted(),
                    e);
        } catch (FormatException e) {
            throw codec.root().fault(e.reason(), String.valueOf(e.getMessage()), e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private String store() {
        return codec.root().store();
    }

    String name() {
        return name;
    }

    StoreCodec<T> codec() {
        return codec;
    }
}
