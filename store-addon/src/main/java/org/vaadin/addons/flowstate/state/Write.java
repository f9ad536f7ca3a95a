package org.vaadin.addons.flowstate.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.StoreDraft;
import org.vaadin.addons.flowstate.state.internal.commit.WriteLabel;
import org.vaadin.addons.flowstate.state.internal.route.LinkRoute;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Rebuild;
import org.vaadin.addons.flowstate.state.internal.value.SecretPaths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** One write, as an {@link Extension} sees it. Valid only during the callback. */
public final class Write<T extends @Nullable Object> {
    private final Engine engine;
    private final Place target;
    private final WriteLabel label;
    private final @Nullable Object before;
    private final List<Change> changes;
    private @Nullable Object after;
    private boolean applied;

    Write(StoreDraft draft, Place target, @Nullable Object before, @Nullable Object after, List<Change> changes) {
        engine = draft.engine;
        label = draft.transaction.label();
        this.before = before;
        this.target = target;
        this.after = after;
        this.changes = changes;
        markSecrets();
    }

    /** The path that the write was aimed at, with the items of keyed lists named by key. */
    public Path target() {
        return SecretPaths.of(target);
    }

    /** The whole state before the write. */
    public T before() {
        return Values.cast(before);
    }

    /** The whole state after the write, with the amendments so far. */
    public T after() {
        return Values.cast(after);
    }

    /** What differs, wherever the write was aimed. */
    public List<Change> changes() {
        return List.copyOf(changes);
    }

    /** As {@link Commit#action()}. */
    public Optional<String> action() {
        return Optional.ofNullable(label.action());
    }

    /** As {@link Commit#origin()}. */
    public String origin() {
        return label.origin();
    }

    /**
     * Makes the write leave this value at this path. The value that it replaces is never committed or heard. Only for
     * {@link Extension#beforeWrite}.
     */
    public void amend(Path path, @Nullable Object value) {
        if (applied) {
            throw new IllegalStateException("Cannot amend a write to " + describe(path)
                    + " that was already applied. Amend it in beforeWrite.");
        }
        Place place = LinkRoute.of(SecretPaths.mark(path, after), engine.schema).locate(engine.top(after));
        if (place != null) {
            List<Change> more = new ArrayList<>();
            Diff.between(place, place.value(), value, more);
            after = Rebuild.root(place, value, more);
            if (!more.stream().allMatch(this::fold)) {
                changes.clear();
                Diff.between(engine.top(after), before, after, changes);
            }
            markSecrets();
        }
    }

    /** Works an amendment into the changes, or returns false if they must be found anew. */
    private boolean fold(Change amendment) {
        for (int i = changes.size() - 1; i >= 0; i--) {
            Change earlier = changes.get(i);
            boolean wrote = earlier instanceof Change.Replace || earlier instanceof Change.Insert;
            boolean inside = amendment.position().startsWith(earlier.position())
                    && (amendment instanceof Change.Replace
                            || amendment.position().size() > earlier.position().size());
            if (wrote && inside) {
                Object now = earlier.position().read(after);
                if (earlier instanceof Change.Insert) {
                    changes.set(i, new Change.Insert(earlier.path(), earlier.position(), now));
                } else if (Values.same(earlier.before(), now)) {
                    changes.remove(i);
                } else {
                    changes.set(i, new Change.Replace(earlier.path(), earlier.position(), earlier.before(), now));
                }
                return true;
            }
        }
        boolean apart = amendment instanceof Change.Replace
                && changes.stream().noneMatch(earlier -> earlier.position().startsWith(amendment.position()));
        return apart && changes.add(amendment);
    }

    private void markSecrets() {
        for (int i = 0; i < changes.size(); i++) {
            changes.set(i, SecretPaths.mark(changes.get(i), before, after));
        }
    }

    private String describe(Path path) {
        Place place = engine.top(after).find(path);
        Path named = place == null ? path : place.path();
        return engine.describe(SecretPaths.mark(SecretPaths.mark(named, before), after));
    }

    /** Refuses the write: throws a {@link RefusedWriteException} that names the store, the path and the reason. */
    @SuppressWarnings("DoNotCallSuggester") // Throwing is what it is for.
    public void refuse(Path path, String reason) {
        throw new RefusedWriteException(describe(path), SecretPaths.mark(path, after), reason);
    }

    void markApplied() {
        applied = true;
    }
}
