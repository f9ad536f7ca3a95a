package org.vaadin.addons.flowstate.plugin;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/** All that a {@link History} remembers. Immutable, and equal only to itself, so comparing two costs nothing. */
final class Steps implements Serializable {
    private static final long serialVersionUID = 1L;

    static final Steps NONE = new Steps(TreePVector.empty(), TreePVector.empty(), new LinkedHashMap<>());

    // Each ends with the step that is next to be reverted.
    private final PVector<Step> past;
    private final PVector<Step> future;
    private final Map<String, @Nullable Object> snapshots;

    private Steps(PVector<Step> past, PVector<Step> future, Map<String, @Nullable Object> snapshots) {
        this.past = past;
        this.future = future;
        this.snapshots = snapshots;
    }

    List<Step> past() {
        return past;
    }

    List<Step> future() {
        return future;
    }

    Map<String, @Nullable Object> snapshots() {
        return snapshots;
    }

    Steps plus(Step step, int limit) {
        return new Steps((past.size() < limit ? past : past.minus(0)).plus(step), TreePVector.empty(), snapshots);
    }

    /** Without the step that was reverted, and with the one that this made, if it succeeded, on the other side. */
    Steps travelled(boolean back, @Nullable Step made) {
        PVector<Step> from = back ? past.minus(past.size() - 1) : future.minus(future.size() - 1);
        PVector<Step> other = back ? future : past;
        PVector<Step> to = made == null ? other : other.plus(made);
        return back ? new Steps(from, to, snapshots) : new Steps(to, from, snapshots);
    }

    Steps cleared() {
        return new Steps(TreePVector.empty(), TreePVector.empty(), snapshots);
    }

    Steps saved(String name, @Nullable Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(snapshots);
        more.put(requireNonNull(name, "name"), value);
        return new Steps(past, future, more);
    }

    Steps forgotten(String name) {
        Map<String, @Nullable Object> fewer = new LinkedHashMap<>(snapshots);
        fewer.remove(name);
        return new Steps(past, future, fewer);
    }
}
