package org.vaadin.addons.flowstate.persist.browser;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The last few values that an entry has had, or was sent. They share their structure, as all versions of a state do. */
final class Revisions<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** All writes that may be under way, and some before them for a tab that wrote over those. */
    private static final int KEPT = Channel.WINDOW + 8;

    /** An unrelated entry that turns up this soon after we made the first one was made at the same moment. */
    private static final Duration RACE = Duration.ofSeconds(15);

    private final Revision<T> blank;
    private final List<Revision<T>> recent = new ArrayList<>();
    private Revision<T> head;
    private boolean stored;
    private transient @Nullable Long createdAt;

    /**
     * @param id null for no entry
     * @param readable if false, the entry must be copied before it is replaced, and the value is the one before it
     */
    record Revision<T extends @Nullable Object>(@Nullable String id, T value, boolean readable)
            implements Serializable {}

    Revisions(T initial) {
        blank = new Revision<>(null, initial, true);
        head = blank;
    }

    T initial() {
        return blank.value();
    }

    /** What the entry will be once the writes under way have arrived. */
    Revision<T> head() {
        return head;
    }

    void sent(Revision<T> revision) {
        if (head.id() == null) {
            createdAt = System.nanoTime();
        }
        advance(revision);
    }

    private void advance(Revision<T> revision) {
        head = revision;
        if (revision.id() != null) {
            recent.removeIf(other -> revision.id().equals(other.id()));
            recent.add(revision);
        }
        if (recent.size() > KEPT) {
            recent.removeFirst();
        }
    }

    void confirmed() {
        stored = true;
    }

    void reported(Revision<T> revision) {
        advance(revision);
        stored = revision.id() != null;
    }

    void forget() {
        recent.clear();
        reported(blank);
    }

    @Nullable
    Revision<T> find(@Nullable String id) {
        return recent.stream()
                .filter(revision -> Objects.equals(id, revision.id()))
                .findFirst()
                .orElse(null);
    }

    /** The last value that the reported entry and the state have in common. */
    T ancestor(Report report) {
        for (String id : report.lineage()) {
            Revision<T> shared = find(id);
            if (shared != null) {
                return shared.value();
            }
        }
        boolean saved = !report.lineage().isEmpty() && !report.lineage().contains("");
        if (saved && createdAt != null && System.nanoTime() - createdAt < RACE.toNanos()) {
            // Two tabs each made the first entry, and theirs replaced ours. All that they share is the initial value.
            return blank.value();
        }
        // The entry was removed, or has moved on further than its lineage tells. Unless nothing ever got there, that
        // wins.
        Revision<T> seen = find(report.known());
        return (seen != null ? seen : stored ? head : blank).value();
    }
}
