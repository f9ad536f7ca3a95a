package org.vaadin.addons.flowstate.persist.internal.log;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.patch.Operation;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.persist.internal.patch.UnknownMembers;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import tools.jackson.databind.JsonNode;

/** What one store puts in its log: patches, documents that keep unknown members, and snapshots that compact it. */
public final class StoreLog<T extends @Nullable Object> {
    static final Logger LOGGER = LoggerFactory.getLogger(Durable.class);

    private static final SecureRandom IDS = new SecureRandom();
    private static final int LEAST_TO_COMPACT = 64_000;

    final LogAccess access;
    final StoreCodec<T> codec;
    final TurnQueue turns = new TurnQueue();
    private final Duration timeout;
    private final T defaults;
    private final AtomicLong patchSize = new AtomicLong();
    // No less than the length of the state as a document.
    private final AtomicLong sizeBound = new AtomicLong();
    private volatile long snapshotSize;
    private volatile long appending;
    // Whether a node of an earlier release has stored something without a component that this one has.
    private volatile boolean gap;
    // The reverse: whether the log holds members that this release's model does not have.
    private volatile boolean hasUnknown;
    private volatile long lastDocument;
    private volatile @Nullable Thread compaction;

    StoreLog(Backend backend, StoreInstance<T> store, FormatSettings format, Duration timeout, T defaults) {
        this.timeout = timeout;
        this.defaults = defaults;
        codec = new StoreCodec<T>(store.toString(), format, defaults, false);
        // Refused now, since later writes may no longer show what is wrong with it.
        codec.toJson(defaults);
        access = new LogAccess(backend, LogNames.of(store.name(), store.key()), codec.root());
    }

    public static long newId() {
        return IDS.nextLong(1, Long.MAX_VALUE);
    }

    WriteRace race(Deadline deadline) {
        return new WriteRace(access, turns, deadline, System.nanoTime());
    }

    /**
     * Loads the state. A migration's result and the defaults of new components are stored before any patch builds on them.
     *
     * @param create whether to store the defaults in an empty log now, and not with the first write
     */
    LogPosition<T> open(boolean create, Deadline deadline) {
        WriteRace race = race(deadline);
        try {
            while (true) {
                LoadedLog<T> loaded = LoadedLog.<T>from(access.read(0, deadline), codec, defaults);
                hasUnknown |= loaded.hasUnknown();
                snapshotSize = loaded.snapshotSize();
                patchSize.set(loaded.patchSize());
                sizeBound.set(loaded.snapshotSize() + loaded.patchSize());
                LogPosition<T> found = loaded.position();
                JsonNode missing = found.version() == 0 && create ? codec.toJson(defaults) : loaded.mended();
                if (missing == null) {
                    turns.saw(found.id());
                    race.withdraw();
                    return found;
                }
                Backend.Entry entry = document(found, race.nextId(), missing);
                if (append(entry, deadline)) {
                    return appended(entry, found.state());
                }
                race.catchUp(() -> {});
            }
        } catch (BackendException e) {
            // Whether this entry committed says nothing about a write that was waiting for the load.
            throw e.mayHaveCommitted() ? new BackendException(String.valueOf(e.getMessage()), false, e) : e;
        }
    }

    /** Refuses a state that could not be loaded again. It is measured only when it may be near the limit. */
    void requireRoom(@Nullable String patch, T after) {
        if (patch == null || sizeBound.addAndGet(patch.length()) > codec.format.limit()) {
            sizeBound.set(codec.write(after).length());
        }
    }

    /** Reads another node's document. The present value gives only the parts that are not stored. */
    T read(Envelope document, T present) {
        T state = codec.read(document, present, new Decoder(false, () -> gap = true, () -> hasUnknown = true));
        return gap
                ? codec.fromJson(
                        codec.toJson(codec.read(document, defaults, codec.decoder())), present, codec.decoder())
                : state;
    }

    /** Applies another node's patch. False if it does not fit, or if this release cannot tell what it means. */
    boolean apply(Envelope patch, State<T> state) {
        AtomicBoolean unknown = new AtomicBoolean();
        boolean fits = codec.apply(patch, state, new Decoder(false, () -> gap = true, () -> unknown.set(true)));
        if (!unknown.get()) {
            return fits;
        }
        hasUnknown = true;
        return fits && Operation.parseAll(patch.body(), codec.root()).stream().noneMatch(UnknownMembers::mayMeetTwins);
    }

    /**
     * The entry for a change: its patch, unless that is too big, builds on something that the log lacks, or would
     * part unknown members from their objects. Null if another node has written first.
     */
    Backend.@Nullable Entry entryFor(
            LogPosition<T> from, List<Operation> operations, @Nullable String patch, T state, WriteRace race) {
        String usable = from.version() == 0 || gap ? null : patch;
        if (!hasUnknown || from.version() == 0 || (usable != null && UnknownMembers.areSafeUnder(operations))) {
            return usable == null
                    ? document(from, race.nextId(), codec.toJson(state))
                    : from.next(race.nextId(), usable);
        }
        JsonNode stored = storedAt(from.id(), race.deadline);
        if (stored == null) {
            return null;
        }
        JsonNode wanted = UnknownMembers.carry(codec, stored, operations, codec.toJson(state));
        return usable != null
                        && wanted.equals(UnknownMembers.afterPatch(codec, stored, operations, codec.toJson(state)))
                ? from.next(race.nextId(), usable)
                : document(from, race.nextId(), wanted);
    }

    /** The state as the log has it at an entry. Null if the log no longer holds that entry. */
    private @Nullable JsonNode storedAt(long id, Deadline deadline) {
        List<Backend.Entry> entries = access.read(0, deadline);
        int at = entries.stream().map(Backend.Entry::id).toList().indexOf(id);
        return at < 0
                ? null
                : ParsedLog.of(entries.subList(0, at + 1), codec::open, codec.root())
                        .replay(() -> {});
    }

    private Backend.Entry document(LogPosition<T> from, long id, JsonNode state) {
        lastDocument = id;
        return from.next(id, codec.document(state));
    }

    /** Returns whether the entry is in the log now. */
    boolean append(Backend.Entry entry, Deadline deadline) {
        appending = entry.version();
        try {
            return access.append(entry, deadline);
        } finally {
            appending = 0;
        }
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
        turns.saw(entry.id());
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
            // Nobody waits for this, and a whole state may take longer than a write.
            Deadline deadline = Deadline.after(timeout.multipliedBy(4));
            JsonNode json = codec.toJson(state);
            if (hasUnknown) {
                JsonNode stored = storedAt(entry.id(), deadline);
                if (stored == null) {
                    return;
                }
                UnknownMembers.carry(codec, stored, List.of(), json);
            }
            String document = codec.document(json);
            snapshotSize = document.length();
            access.compact(new Backend.Entry(entry.version(), entry.id(), entry.parent(), document), deadline);
        } catch (Exception e) {
            LOGGER.warn(
                    "Cannot compact the log of store '{}'. Nothing is lost, and it is tried again later.",
                    codec.root().store(),
                    e);
        }
    }

    void awaitCompaction(Deadline deadline) {
        StorageThreads.join(compaction, deadline);
    }
}
