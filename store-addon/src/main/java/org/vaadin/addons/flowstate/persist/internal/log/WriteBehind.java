package org.vaadin.addons.flowstate.persist.internal.log;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.patch.Operation;
import org.vaadin.addons.flowstate.persist.internal.patch.StoredMerge;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.StoreInstance;

/**
 * Stores the difference between the log's state and the store's a little later. Nothing queues, so neither the rate of
 * writes nor the length of an outage costs memory.
 */
@SuppressWarnings("serial")
public final class WriteBehind<T extends @Nullable Object> extends Replica<T> {
    private static final Duration LEAST_RETRY = Duration.ofSeconds(1);
    private static final Duration LAST_RETRIES = Duration.ofMillis(250);

    private final Duration delay;
    // Taken before the store's lock, never by a writer.
    private final ReentrantLock saving = new ReentrantLock();
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private final CountDownLatch hurried = new CountDownLatch(1);
    private final AtomicLong accepted = new AtomicLong();
    private volatile long saved;
    private volatile boolean refusing;
    private volatile boolean abandoned;
    private volatile @Nullable Exception failure;
    private final AtomicReference<T> latest = new AtomicReference<>();
    private @Nullable DoubtfulAppend<T> doubtful;

    private record DoubtfulAppend<T extends @Nullable Object>(Backend.Entry entry, T state) {}

    public WriteBehind(
            StoreInstance<T> store, Backend backend, FormatSettings format, Duration timeout, Duration delay) {
        super(store, backend, format, timeout);
        this.delay = delay;
    }

    @Override
    public boolean append(Commit<T> commit) {
        // What cannot be stored is still refused at the write that brings it.
        List<Operation> operations = log().codec.leanOperations(store, commit);
        if (!operations.isEmpty()) {
            if (refusing) {
                throw new BackendException(
                        "Cannot write store '" + store + "': its backend has shut down.", false, null);
            }
            requireReadable();
            log().requireRoom(log().codec.print(operations), commit.after());
        }
        latest.set(commit.after());
        accepted.addAndGet(operations.isEmpty() ? 0 : 1);
        if (!scheduled.getAndSet(true)) {
            StorageThreads.start(this::saveLater);
        }
        return true;
    }

    @Override
    public long unsaved() {
        long stored = saved;
        return accepted.get() - stored;
    }

    @Override
    public boolean mayExpire() {
        return unsaved() == 0;
    }

    @Override
    public void catchUp(int attempts) {
        throw new IllegalStateException("A write that is stored later never loses.");
    }

    private void saveLater() {
        do {
            Duration wait = failure == null || delay.compareTo(LEAST_RETRY) > 0 ? delay : LEAST_RETRY;
            if (Deadline.after(wait).await(hurried::await) && failure != null) {
                StorageThreads.pause(LAST_RETRIES);
            }
            try {
                save(Deadline.after(timeout));
                failure = null;
            } catch (Exception e) {
                if (failure == null) {
                    StoreLog.LOGGER.warn("Store '{}' has changes that are not stored yet, and keeps trying.", store, e);
                }
                failure = e;
            }
            scheduled.set(false);
        } while (unsaved() > 0 && !abandoned && !scheduled.getAndSet(true));
    }

    private void save(Deadline deadline) {
        locked(deadline, () -> {
            WriteRace race = log().race(deadline);
            while (race.mustWait() || !trySaving(race)) {
                race.catchUp(() -> pull(deadline));
            }
        });
    }

    private boolean trySaving(WriteRace race) {
        StoreLog<T> log = log();
        LogPosition<T> from = position();
        long covered = accepted.get();
        T state = shown();
        List<Operation> operations = log.codec.leanOperations(store, from.state(), state);
        if (operations.isEmpty()) {
            moveTo(new LogPosition<>(from.version(), from.id(), state));
            race.withdraw();
        } else {
            Backend.Entry entry = log.entryFor(from, operations, log.codec.print(operations), state, race);
            try {
                if (entry == null || !log.append(entry, race.deadline)) {
                    return false;
                }
            } catch (BackendException e) {
                doubtful = e.mayHaveCommitted() ? new DoubtfulAppend<T>(requireNonNull(entry), state) : null;
                throw e;
            }
            moveTo(log.appended(entry, state));
        }
        saved = covered;
        return true;
    }

    @Override
    void follow(Deadline deadline) {
        locked(deadline, () -> pull(deadline));
    }

    // An append in doubt is settled first, or its changes would come back as another node's and be made twice.
    private void locked(Deadline deadline, Runnable work) {
        if (!deadline.await(saving::tryLock)) {
            throw new BackendException(
                    "Store '" + store + "' was still busy with its backend after " + deadline + ".", false, null);
        }
        try {
            DoubtfulAppend<T> attempt = doubtful;
            if (attempt != null
                    && log().access.settle(attempt.entry(), deadline).orElse(false)) {
                moveTo(log().appended(attempt.entry(), attempt.state()));
            }
            doubtful = null;
            work.run();
        } finally {
            saving.unlock();
        }
    }

    @Override
    void settle(Deadline deadline) {
        follow(deadline);
        save(deadline);
    }

    @Override
    void hurry() {
        hurried.countDown();
    }

    @Override
    void refuseMore() {
        // Under the store's lock, so that no write is between the check and its place in the count.
        store.replay(Durable.ORIGIN, () -> refusing = true);
    }

    @Override
    void finish(Deadline deadline, boolean lastChance) {
        hurry();
        // Only a backend's failure may pass by itself.
        while (unsaved() > 0
                && !abandoned
                && !deadline.hasPassed()
                && (failure == null || failure instanceof BackendException)) {
            deadline.pause(Duration.ofMillis(1));
        }
        if (unsaved() > 0 && !abandoned && (lastChance || !deadline.hasPassed())) {
            abandoned = true;
            StoreLog.LOGGER.error(
                    "Store '{}' has ended with {} writes that could not be stored. They are lost.",
                    store,
                    unsaved(),
                    failure);
        }
    }

    @Override
    @SuppressWarnings("NullAway") // Set as the store loads; null only if T allows it.
    T shown() {
        return latest.get();
    }

    @Override
    void showing(T value) {
        latest.set(value);
    }

    @Override
    T withUnsaved(T loaded) {
        try {
            return new StoredMerge<>(store, log().codec).merged(position().state(), shown(), loaded);
        } catch (Exception e) {
            StoreLog.LOGGER.error("Store '{}' drops changes that do not go together with another node's.", store, e);
            return loaded;
        }
    }
}
