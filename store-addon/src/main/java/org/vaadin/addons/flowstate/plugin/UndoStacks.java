package org.vaadin.addons.flowstate.plugin;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/** All that a {@link History} remembers. Immutable, and equal only to itself, so comparing two costs nothing. */
final class UndoStacks implements Serializable {
    static final UndoStacks NONE = new UndoStacks(TreePVector.empty(), TreePVector.empty(), new LinkedHashMap<>());

    // Each ends with the step that is next to be reverted.
    final PVector<UndoStep> past;
    final PVector<UndoStep> future;
    final Map<String, @Nullable Object> snapshots;

    private UndoStacks(PVector<UndoStep> past, PVector<UndoStep> future, Map<String, @Nullable Object> snapshots) {
        this.past = past;
        this.future = future;
        this.snapshots = snapshots;
    }

    UndoStacks plus(UndoStep step, int limit) {
        return new UndoStacks((past.size() < limit ? past : past.minus(0)).plus(step), TreePVector.empty(), snapshots);
    }

    /** Without the step that was reverted, and with the one that this made, if it succeeded, on the other side. */
    UndoStacks travelled(boolean back, @Nullable UndoStep made) {
        PVector<UndoStep> from = back ? past.minus(past.size() - 1) : future.minus(future.size() - 1);
        PVector<UndoStep> other = back ? future : past;
        PVector<UndoStep> to = made == null ? other : other.plus(made);
        return back ? new UndoStacks(from, to, snapshots) : new UndoStacks(to, from, snapshots);
    }

    UndoStacks cleared() {
        return new UndoStacks(TreePVector.empty(), TreePVector.empty(), snapshots);
    }

    UndoStacks saved(String name, @Nullable Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(snapshots);
        more.put(requireNonNull(name, "name"), value);
        return new UndoStacks(past, future, more);
    }

    UndoStacks forgotten(String name) {
        Map<String, @Nullable Object> fewer = new LinkedHashMap<>(snapshots);
        fewer.remove(name);
        return new UndoStacks(past, future, fewer);
    }
}
