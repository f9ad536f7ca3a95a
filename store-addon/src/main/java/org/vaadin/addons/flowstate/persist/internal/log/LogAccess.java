package org.vaadin.addons.flowstate.persist.internal.log;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;

/** One log in its backend. Each call ends by its deadline, and an append that was cut off is looked into. */
public record LogAccess(Backend backend, String name, JsonPlace root) {
    private static final int INQUIRIES = 4;

    public List<Backend.Entry> read(long after, Deadline deadline) {
        return call("read", deadline, false, () -> backend.read(name, after));
    }

    long head(Deadline deadline) {
        return call("read", deadline, false, () -> backend.heads(Set.of(name))).getOrDefault(name, 0L);
    }

    /** Whether the log is gone on purpose. */
    boolean wasDeleted(Deadline deadline) {
        return deletion().head(deadline) != 0;
    }

    /** The mark comes first, or a node that runs the store would take the log for lost, and store it again. */
    public void delete(Deadline deadline) {
        if (head(deadline) != 0) {
            deletion()
                    .append(
                            new Backend.Entry(1, StoreLog.newId(), 0, "{\"format\":1,\"schema\":1,\"state\":null}"),
                            deadline);
        }
        run("delete", deadline, () -> backend.delete(name));
    }

    private LogAccess deletion() {
        return new LogAccess(backend, LogNames.deletionOf(name), root);
    }

    void requestTurn(long ticket, Deadline deadline) {
        run("write", deadline, () -> backend.requestTurn(name, ticket));
    }

    void sync(Deadline deadline) {
        run("write", deadline, () -> backend.sync(name));
    }

    void compact(Backend.Entry snapshot, Deadline deadline) {
        run("compact", deadline, () -> backend.compact(name, snapshot));
    }

    /** Returns whether the entry is in the log now. */
    boolean append(Backend.Entry entry, Deadline deadline) {
        try {
            return call("write", deadline, true, () -> backend.append(name, entry));
        } catch (BackendException e) {
            for (int i = 0; e.mayHaveCommitted() && i < INQUIRIES && !deadline.hasPassed(); i++) {
                deadline.pause(Duration.ofMillis(100L * i));
                try {
                    return settle(entry, deadline).orElseThrow(() -> e);
                } catch (BackendException | FormatException still) {
                    StoreLog.LOGGER.debug("Cannot find out yet whether a write to '{}' committed", name, still);
                }
            }
            throw e;
        }
    }

    /**
     * Whether an entry whose append was cut off is in the log; empty if compaction has erased the answer. Appending it
     * again comes first, so that the earlier attempt, which may still be on its way, can no longer change the answer. The
     * sync comes before the read, since an entry that only a primary shows would not survive a failover.
     */
    Optional<Boolean> settle(Backend.Entry entry, Deadline deadline) {
        if (call("write", deadline, true, () -> backend.append(name, entry))) {
            return Optional.of(true);
        }
        sync(deadline);
        List<Backend.Entry> since = read(entry.version() - 1, deadline);
        if (since.isEmpty()) {
            return Optional.of(false);
        }
        Backend.Entry first = since.getFirst();
        return first.version() > entry.version() + 1
                ? Optional.empty()
                : Optional.of(first.id() == entry.id() || first.parent() == entry.id());
    }

    private void run(String verb, Deadline deadline, Runnable operation) {
        call(verb, deadline, false, () -> {
            operation.run();
            return true;
        });
    }

    private <R> R call(String verb, Deadline deadline, boolean commits, Supplier<R> operation) {
        try {
            return BackendCall.run(backend, deadline, commits, operation);
        } catch (BackendException e) {
            boolean doubtful = commits && e.mayHaveCommitted();
            throw new BackendException(
                    "Cannot " + verb + " store '" + root.store() + "': " + e.getMessage()
                            + (doubtful ? " The write may have committed; if so, it will arrive." : ""),
                    doubtful,
                    e);
        } catch (FormatException e) {
            throw root.fault(e.reason(), String.valueOf(e.getMessage()), e);
        }
    }
}
