package org.vaadin.addons.flowstate.persist.internal.log;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.patch.Operation;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Commits each write before anyone sees it. */
@SuppressWarnings("serial")
public final class WriteThrough<T extends @Nullable Object> extends Replica<T> {
    private static final Duration LONGEST_REST = Duration.ofSeconds(2);

    // All is guarded by the store's lock.
    private Duration allowed = Duration.ZERO;
    private long began;
    private @Nullable WriteRace race;
    // The last entry that this node knows to be as durable as the backend can make it.
    private long synced;
    private long restEnds = System.nanoTime();
    private @Nullable BackendException failure;

    public WriteThrough(StoreInstance<T> store, Backend backend, FormatSettings format, Duration timeout) {
        super(store, backend, format, timeout);
    }

    @Override
    public void begin(Lock lock) {
        Deadline deadline = Deadline.after(timeout);
        if (!deadline.await(lock::tryLock)) {
            throw new BackendException(
                    "Cannot write store '" + store + "' within " + deadline + ": earlier writes"
                            + " are still under way. Check its backend, or split the store into a family.",
                    false,
                    null);
        }
        // A write that threw on its second run has left its ticket behind.
        endRace();
        allowed = deadline.left();
        began = System.nanoTime();
    }

    // The clock stood still during the batch's first run, which is the caller's own time.
    private WriteRace race() {
        WriteRace running = race;
        if (running == null) {
            running = new WriteRace(
                    log().access, log().turns, new Deadline(System.nanoTime() + allowed.toNanos(), timeout), began);
            race = running;
        }
        return running;
    }

    private void endRace() {
        if (race != null) {
            race.withdraw();
            race = null;
        }
    }

    @Override
    public boolean append(Commit<T> commit) {
        StoreLog<T> log = log();
        List<Operation> operations = log.codec.leanOperations(store, commit);
        if (operations.isEmpty()) {
            endRace();
            return true;
        }
        String patch = log.codec.print(operations);
        log.requireRoom(patch, commit.after());
        WriteRace current = race();
        return !current.mustWait()
                && reach(() -> {
                    Backend.Entry entry = log.entryFor(position(), operations, patch, commit.after(), current);
                    if (entry == null || !log.append(entry, current.deadline)) {
                        return false;
                    }
                    moveTo(log.appended(entry, commit.after()));
                    synced = entry.id();
                    race = null;
                    return true;
                });
    }

    // Such a write promises that its value is stored, and that may rest on an entry which a failover would still take.
    @Override
    public boolean isCurrent() {
        Deadline deadline = race().deadline;
        return reach(() -> {
            long shown = position().id();
            if (shown != synced && shown != 0) {
                log().access.sync(deadline);
            }
            if (log().access.head(deadline) != shown) {
                return false;
            }
            synced = shown;
            endRace();
            return true;
        });
    }

    @Override
    public void catchUp(int attempts) {
        WriteRace current = race();
        reach(() -> {
            current.catchUp(() -> pull(current.deadline));
            return true;
        });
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
            endRace();
            throw e;
        }
    }
}
