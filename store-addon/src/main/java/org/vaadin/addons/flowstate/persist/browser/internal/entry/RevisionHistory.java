package org.vaadin.addons.flowstate.persist.browser.internal.entry;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The last few values that an entry has had, or was sent. They share their structure, as all versions of a state do. */
public final class RevisionHistory<T extends @Nullable Object> implements Serializable {
    /** All writes that may be under way, and some before them for a tab that wrote over those. */
    private static final int KEPT = PageChannel.WINDOW + 8;

    /** An unrelated entry that turns up this soon after we made the first one was made at the same moment. */
    private static final Duration RACE = Duration.ofSeconds(15);

    private final EntryRevision<T> blank;
    private final List<EntryRevision<T>> recent = new ArrayList<>();
    private EntryRevision<T> head;
    private boolean stored;
    private transient @Nullable Long createdAt;

    public RevisionHistory(T initial) {
        blank = new EntryRevision<>(null, initial, true);
        head = blank;
    }

    public T initial() {
        return blank.value();
    }

    /** What the entry will be once the writes under way have arrived. */
    public EntryRevision<T> head() {
        return head;
    }

    public void sent(EntryRevision<T> revision) {
        if (head.id() == null) {
            createdAt = System.nanoTime();
        }
        advance(revision);
    }

    private void advance(EntryRevision<T> revision) {
        head = revision;
        if (revision.id() != null) {
            recent.removeIf(other -> revision.id().equals(other.id()));
            recent.add(revision);
        }
        if (recent.size() > KEPT) {
            recent.removeFirst();
        }
    }

    public void confirmed() {
        stored = true;
    }

    public void reported(EntryRevision<T> revision) {
        advance(revision);
        stored = revision.id() != null;
    }

    public void forget() {
        recent.clear();
        reported(blank);
    }

    public @Nullable EntryRevision<T> find(@Nullable String id) {
        return recent.stream()
                .filter(revision -> Objects.equals(id, revision.id()))
                .findFirst()
                .orElse(null);
    }

    /** The last value that the reported entry and the state have in common. */
    public T ancestor(EntryReport report) {
        for (String id : report.lineage()) {
            EntryRevision<T> shared = find(id);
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
        EntryRevision<T> seen = find(report.known());
        return (seen != null ? seen : stored ? head : blank).value();
    }
}
