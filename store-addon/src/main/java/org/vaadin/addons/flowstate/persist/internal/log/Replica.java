package org.vaadin.addons.flowstate.persist.internal.log;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Journal;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import tools.jackson.databind.JsonNode;

/**
 * This node's copy of a durable store, and how it follows the log.
 *
 * <p>The log is read outside the store's lock, and each entry is applied under it, only if it continues the {@link
 * #position} that the store is at by then. So the thread that follows and a writer that catches up need no lock of their
 * own. Whatever does not continue it, such as a log that was restored from a backup, leads to loading the whole state.
 */
@SuppressWarnings("serial") // Application stores are never serialized.
public abstract sealed class Replica<T extends @Nullable Object> implements Extension<T>, Journal<T>
        permits WriteThrough, WriteBehind {
    private static final int POLLS_PER_RETRY = 15;

    final StoreInstance<T> store;

    final Duration timeout;
    private final Backend backend;
    private final FormatSettings format;
    private final AtomicInteger wakes = new AtomicInteger();
    private volatile @Nullable StoreLog<T> log;
    private volatile @Nullable LogPosition<T> position;
    private volatile @Nullable FormatException unreadable;
    private volatile long lastPolled;
    private final AtomicInteger futilePolls = new AtomicInteger();
    // By System.nanoTime, since when this copy may have been behind the log; 0 while it is not.
    private volatile long behindSince;
    private volatile @Nullable Deadline shutdown;

    /** Rolls back a replay. */
    private static final class Misfit extends RuntimeException {
        Misfit() {
            super(null, null, false, false);
        }
    }

    Replica(StoreInstance<T> store, Backend backend, FormatSettings format, Duration timeout) {
        this.timeout = timeout;
        this.store = store;
        this.backend = backend;
        this.format = format;
    }

    @Override
    public final T initialValue(T proposed) {
        log = new StoreLog<>(backend, store, format, timeout, proposed);
        // Looking at a family's member stores nothing, since a key may come from an address that anyone can type.
        moveTo(log().open(store.key().isEmpty(), Deadline.after(timeout)));
        if (position().version() == 0) {
            store.key().ifPresent(key -> LogNames.requireSteady(store.name(), key));
        }
        showing(position().state());
        return position().state();
    }

    @Override
    public final void start() {
        T value = store.state().peek();
        StoreCodec<T> codec = log().codec;
        if (value != shown() && !codec.toJson(value).equals(codec.toJson(shown()))) {
            throw new IllegalStateException("A plugin of store '" + store + "' replaced the value that was loaded."
                    + " Put Durable after the plugins that set the initial value.");
        }
        Followers.add(backend, log().access.name(), this);
        wake();
    }

    @Override
    public final void beforeWake(Path path) {
        if (log().codec.root().stores(store.state().peek(), path)) {
            throw new IllegalStateException("Store '" + store + "' is durable, and a change in place at " + path
                    + " would not be stored. Write a new value, or leave that part out of its Format.");
        }
    }

    @Override
    public final void shuttingDown() {
        if (shutdown == null) {
            shutdown = Deadline.after(timeout);
        }
        hurry();
    }

    @Override
    public final void destroy() {
        StoreLog<T> opened = log;
        if (opened != null && position != null) {
            Deadline last = shutdown;
            finish(last == null ? Deadline.after(timeout) : last, last != null);
            Followers.remove(backend, opened.access.name(), this);
            if (last != null) {
                opened.awaitCompaction(last);
            }
        }
    }

    /** Empty unless the store is durable. */
    public static Optional<Replica<?>> of(StoreInstance<?> store) {
        return store.extension(Replica.class).map(replica -> (Replica<?>) replica);
    }

    /** How long this copy has been behind the log, or unable to tell. */
    public final Duration lag() {
        long since = behindSince;
        return since == 0 ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - since);
    }

    /** The writes that have returned and are not in the log yet. */
    public long unsaved() {
        return 0;
    }

    /** Why the log cannot be read, if it cannot. */
    public final Optional<FormatException> fault() {
        return Optional.ofNullable(unreadable);
    }

    public final Backend backend() {
        return backend;
    }

    /** The store's value, as far as its stored parts go. */
    T shown() {
        return position().state();
    }

    /** The store has taken this value from the log. Under its lock. */
    void showing(T value) {}

    /** Gives the state that was loaded what the log does not have. Under the store's lock. */
    T withUnsaved(T loaded) {
        return loaded;
    }

    /** Catches up, on a thread that holds no lock. */
    void follow(Deadline deadline) {
        pull(deadline);
    }

    /** As {@link #follow}, and stores what is waiting. */
    void settle(Deadline deadline) {
        follow(deadline);
    }

    /** Starts to store what is waiting. */
    void hurry() {}

    /** Waits for what is waiting to be stored. Unless this is the last chance, it is tried again afterwards. */
    void finish(Deadline deadline, boolean lastChance) {}

    /** The backend is about to stop, and nothing may be left to store later. */
    void refuseMore() {}

    final void mayBeBehind(long since) {
        if (behindSince == 0) {
            behindSince = since;
        }
    }

    final void announced(long version) {
        if (version > Math.max(log().appending(), position().version())) {
            mayBeBehind(System.nanoTime());
            wake();
        }
    }

    final void polled(long head) {
        // Reading a log that could not be read is costly, but it may have been mended without a new entry.
        boolean futile =
                unreadable != null && head == lastPolled && futilePolls.incrementAndGet() % POLLS_PER_RETRY != 0;
        lastPolled = head;
        if (head == position().id() && unreadable == null) {
            behindSince = 0;
        } else if (!futile) {
            mayBeBehind(System.nanoTime());
            wake();
        }
    }

    // One thread at a time, which goes round again if it was woken meanwhile.
    private void wake() {
        if (wakes.getAndIncrement() == 0) {
            StorageThreads.start(() -> {
                int seen;
                do {
                    seen = wakes.get();
                    followQuietly();
                } while (wakes.addAndGet(-seen) > 0);
            });
        }
    }

    private void followQuietly() {
        try {
            if (!store.isDestroyed()) {
                follow(Deadline.after(timeout));
            }
        } catch (BackendException | FormatException reported) {
            StoreLog.LOGGER.debug("Store '{}' cannot catch up now", store, reported);
        } catch (Exception e) {
            if (!store.isDestroyed()) {
                StoreLog.LOGGER.error("Store '{}' cannot take another node's change.", store, e);
            }
        }
    }

    /** Nothing can be added to a log that cannot be read, such as one that a later release has migrated. */
    final void requireReadable() {
        FormatException known = unreadable;
        if (known != null) {
            throw new FormatException(known.reason(), String.valueOf(known.getMessage()), known);
        }
    }

    /** Brings the store up to the head of the log. */
    final void pull(Deadline deadline) {
        try {
            LogAccess access = log().access;
            LogPosition<T> from = position();
            List<Backend.Entry> entries = access.read(from.version(), deadline);
            if (!entries.isEmpty() || (access.head(deadline) != from.id() && position() == from)) {
                // The head may only just have moved.
                entries = entries.isEmpty() ? access.read(from.version(), deadline) : entries;
                if (entries.isEmpty() || !entries.stream().allMatch(this::replay)) {
                    reload(deadline);
                    requireHeadInLog(from, deadline);
                }
            }
            behindSince = 0;
            unreadable = null;
        } catch (FormatException e) {
            if (unreadable == null) {
                StoreLog.LOGGER.error("Store '{}' keeps its last value, and can store no more.", store, e);
            }
            unreadable = e;
            throw e;
        }
    }

    // No append could ever succeed on such a log, and a writer would take that for losing to other nodes.
    private void requireHeadInLog(LogPosition<T> before, Deadline deadline) {
        if (position().id() == before.id()
                && log().access.head(deadline) != before.id()
                && log().access.read(before.version(), deadline).isEmpty()) {
            throw log().codec
                    .root()
                    .damaged("the head of its log is not the last entry. Set the head to the id " + before.id()
                            + ", or restore a backup.");
        }
    }

    private boolean replay(Backend.Entry entry) {
        if (entry.version() <= position().version()) {
            return true;
        }
        StoreCodec<T> codec = log().codec;
        Envelope envelope = codec.open(entry.data());
        try {
            exclusively(before -> {
                if (entry.version() <= before.version()) {
                    return;
                }
                State<T> state = store.state();
                if (shown() != before.state() || envelope.schema() != format.schema() || store.isDestroyed()) {
                    throw new Misfit();
                } else if (!envelope.isPatch()) {
                    state.set(log().read(envelope, state.peek()));
                    log().countSnapshot(entry.data());
                } else if (entry.parent() == before.id() && log().apply(envelope, state)) {
                    log().countRemotePatch(entry.data());
                } else {
                    throw new Misfit();
                }
                moveTo(new LogPosition<>(entry.version(), entry.id(), state.peek()));
                showing(state.peek());
                log().turns.saw(entry.id());
            });
            return true;
        } catch (Misfit | FormatException e) {
            return false;
        }
    }

    private void reload(Deadline deadline) {
        LogPosition<T> from = position();
        LogPosition<T> loaded = log().open(false, deadline);
        boolean deleted =
                loaded.version() == 0 && from.version() > 0 && log().access.wasDeleted(deadline);
        StoreCodec<T> codec = log().codec;
        JsonNode json = codec.toJson(loaded.state());
        exclusively(before -> {
            if (before != from) {
                wake();
                return;
            }
            if (!deleted && loaded.version() <= before.version() && loaded.id() != before.id()) {
                StoreLog.LOGGER.warn(
                        "The backend no longer has version {} of store '{}', which goes on from its version {}.",
                        before.version(),
                        store,
                        loaded.version());
            }
            if (loaded.version() == 0 && !deleted) {
                // All is gone there, so the next write stores what this node still has.
                moveTo(new LogPosition<>(0, 0, before.state()));
                return;
            }
            T stored = codec.fromJson(json, store.state().peek(), codec.decoder());
            T value = deleted ? stored : withUnsaved(stored);
            if (!store.isDestroyed()) {
                store.state().set(value);
            }
            moveTo(new LogPosition<>(loaded.version(), loaded.id(), stored));
            showing(value);
        });
    }

    /**
     * Runs a replay, given the position under the lock. A plugin that writes another durable store can make it run again
     * or fail after it has moved on, and the position must not get ahead of the state then.
     */
    private void exclusively(Consumer<LogPosition<T>> step) {
        List<Runnable> undo = new ArrayList<>(1);
        try {
            store.replay(Durable.ORIGIN, () -> {
                undo.forEach(Runnable::run);
                undo.clear();
                LogPosition<T> before = position();
                T shown = shown();
                step.accept(before);
                undo.add(() -> {
                    moveTo(before);
                    showing(shown);
                });
            });
        } catch (Exception e) {
            undo.forEach(Runnable::run);
            throw e;
        }
    }

    final StoreLog<T> log() {
        return requireNonNull(log);
    }

    final LogPosition<T> position() {
        return requireNonNull(position);
    }

    final void moveTo(LogPosition<T> next) {
        position = next;
    }
}
