package org.vaadin.addons.flowstate.persist.internal.log;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.StoreInstance;

/**
 * Commits each write before anyone sees it.
 *
 * <p>A node that has just written is one round trip ahead of one that must catch up first, and would win for ever. So a
 * writer that keeps losing asks for a turn, and the others hold their next write until the log has moved.
 */
@SuppressWarnings("serial")
public final class WriteThrough<T extends @Nullable Object> extends Replica<T> {
    private static final int LOSSES_BEFORE_ASKING = 4;
    private static final Duration LONGEST_COURTESY = Duration.ofMillis(250);
    private static final Duration LONGEST_STRUGGLE = Duration.ofSeconds(30);
    private static final Duration LONGEST_REST = Duration.ofSeconds(2);

    // The deadline of another node's turn, by System.nanoTime.
    private volatile long turnEnds = System.nanoTime();
    private volatile boolean asking;
    private volatile long askedAt = -1;
    private volatile long lastRemote;

    // The rest is guarded by the store's lock.
    private boolean yielding;
    private long losingSince;
    private long restEnds = System.nanoTime();
    private @Nullable BackendException failure;

    public WriteThrough(StoreInstance<T> store, Backend backend, FormatSettings format) {
        super(store, backend, format);
    }

    @Override
    public boolean append(Commit<T> commit) {
        StoreLog<T> log = log();
        Optional<String> patch = log.codec().patch(commit);
        if (patch.isEmpty()) {
            return true;
        }
        requireNotSuperseded();
        yielding = !asking && System.nanoTime() - turnEnds < 0;
        if (yielding) {
            return false;
        }
        log.requireRoom(patch.get(), commit.after());
        Backend.Entry entry = log.next(position(), patch.get(), commit.after());
        if (!reach(() -> log.append(entry))) {
            return false;
        }
        moveTo(log.appended(entry, commit.after()));
        asking = false;
        return true;
    }

    @Override
    public boolean isCurrent() {
        boolean current = reach(() -> log().head() == position().id());
        asking &= !current;
        return current;
    }

    @Override
    public void catchUp(int attempts) {
        if (attempts == 1) {
            losingSince = System.nanoTime();
        } else if (System.nanoTime() - losingSince > LONGEST_STRUGGLE.toNanos()) {
            throw log().crowded();
        }
        asking = attempts >= LOSSES_BEFORE_ASKING;
        reach(() -> {
            if (yielding) {
                awaitOthersTurn();
            } else if (attempts % LOSSES_BEFORE_ASKING == 0) {
                askedAt = position().version();
                log().requestTurn(askedAt);
            }
            pull();
            return true;
        });
    }

    private void awaitOthersTurn() {
        yielding = false;
        for (int millis = 1;
                System.nanoTime() - turnEnds < 0 && log().head() == position().id();
                millis++) {
            StorageThreads.pause(Duration.ofMillis(millis));
        }
        turnEnds = System.nanoTime();
    }

    @Override
    void showing(T value) {
        lastRemote = position().version();
        turnEnds = System.nanoTime();
    }

    @Override
    void turnRequested(long version) {
        // A node hears its own requests too, and others' after they have had their turn.
        if (!asking && version != askedAt && version >= lastRemote) {
            turnEnds = System.nanoTime() + LONGEST_COURTESY.toNanos();
        }
    }

    /** After a failure that was slow to come, the writers that queued behind it fail at once, and not each in turn. */
    private boolean reach(BooleanSupplier call) {
        long start = System.nanoTime();
        BackendException last = failure;
        if (last != null && start - restEnds < 0) {
            throw new BackendException(
                    "Cannot write store '" + store + "': its backend failed a moment ago. Try again shortly.",
                    false,
                    last);
        }
        try {
            return call.getAsBoolean();
        } catch (BackendException e) {
            long now = System.nanoTime();
            failure = e;
            restEnds = now + Math.min((now - start) / 4, LONGEST_REST.toNanos());
            asking = false;
            throw e;
        }
    }
}
