package org.vaadin.addons.flowstate.persist.internal.log;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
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
    private static final int MOST_LOSSES = 20;

    private final Duration delay;
    // Taken before the store's lock, never by a writer.
    private final ReentrantLock saving = new ReentrantLock();
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicReference<T> latest = new AtomicReference<>();
    private @Nullable DoubtfulAppend<T> doubtful;

    private record DoubtfulAppend<T extends @Nullable Object>(Backend.Entry entry, T state) {}

    public WriteBehind(StoreInstance<T> store, Backend backend, FormatSettings format, Duration delay) {
        super(store, backend, format);
        this.delay = delay;
    }

    @Override
    public boolean append(Commit<T> commit) {
        // What cannot be stored is still refused at the write that brings it.
        log().codec().patch(commit).ifPresent(patch -> {
            requireNotSuperseded();
            log().requireRoom(patch, commit.after());
        });
        latest.set(commit.after());
        if (!scheduled.getAndSet(true)) {
            StorageThreads.start(this::saveLater);
        }
        return true;
    }

    @Override
    public void catchUp(int attempts) {
        throw new IllegalStateException("A write that is stored later never loses.");
    }

    private void saveLater() {
        try {
            boolean failed = false;
            for (long millis = delay.toMillis(); !ended.await(millis, TimeUnit.MILLISECONDS); ) {
                scheduled.set(false);
                try {
                    save();
                    return;
                } catch (Exception e) {
                    if (!failed) {
                        StoreLog.LOGGER.warn(
                                "Store '{}' has changes that are not stored yet, and keeps trying.", store, e);
                    }
                    failed = true;
                    millis = Math.max(millis, LEAST_RETRY.toMillis());
                    if (scheduled.getAndSet(true)) {
                        return;
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void save() {
        locked(() -> {
            for (int losses = 0; !trySaving(); losses++) {
                if (losses == MOST_LOSSES) {
                    throw log().crowded();
                }
                pull();
            }
        });
    }

    private boolean trySaving() {
        StoreLog<T> log = log();
        LogPosition<T> from = position();
        T state = shown();
        Backend.Entry entry = entryFor(from, state);
        if (entry == null) {
            moveTo(new LogPosition<>(from.version(), from.id(), state));
            return true;
        }
        try {
            if (!log.append(entry)) {
                return false;
            }
        } catch (BackendException e) {
            doubtful = e.mayHaveCommitted() ? new DoubtfulAppend<T>(entry, state) : null;
            throw e;
        }
        moveTo(log.appended(entry, state));
        return true;
    }

    /** Null if nothing that is stored has changed. */
    private Backend.@Nullable Entry entryFor(LogPosition<T> from, T state) {
        try {
            return log().codec()
                    .patch(store, from.state(), state)
                    .map(patch -> log().next(from, patch, state))
                    .orElse(null);
        } catch (FormatException e) {
            if (e.reason() != FormatException.Reason.TOO_BIG) {
                throw e;
            }
            // The writes were accepted because the document fits, and that is a little shorter than any patch for it.
            return log().document(from, state);
        }
    }

    @Override
    void follow() {
        locked(this::pull);
    }

    // An append in doubt is settled first, or its changes would come back as another node's and be made twice.
    private void locked(Runnable work) {
        saving.lock();
        try {
            DoubtfulAppend<T> attempt = doubtful;
            if (attempt != null && log().settle(attempt.entry()).orElse(false)) {
                moveTo(log().appended(attempt.entry(), attempt.state()));
            }
            doubtful = null;
            work.run();
        } finally {
            saving.unlock();
        }
    }

    @Override
    void finish() {
        ended.countDown();
        try {
            save();
        } catch (Exception e) {
            StoreLog.LOGGER.error(
                    "Store '{}' has ended with changes that could not be stored. They are lost.", store, e);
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
            return new StoredMerge<>(store, log().codec()).merged(position().state(), shown(), loaded);
        } catch (Exception e) {
            StoreLog.LOGGER.error("Store '{}' drops changes that do not go together with another node's.", store, e);
            return loaded;
        }
    }
}
