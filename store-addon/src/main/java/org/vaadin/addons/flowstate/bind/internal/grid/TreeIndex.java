package org.vaadin.addons.flowstate.bind.internal.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;

/** One version of a tree, with its items by key. Moving on to the next skips the branches that the two share. */
final class TreeIndex<E> {
    private record Placed<E>(E item, @Nullable Object parent) {}

    private final ListState<E> list;
    private final Function<? super E, ? extends @Nullable List<E>> children;
    private final Map<Object, Placed<E>> items = new HashMap<>();
    private List<E> roots = List.of();

    /** What a new version has brought: the edited items, each as before and after, and whether any came, went or moved. */
    static final class TreeChange<E> {
        final List<Map.Entry<E, E>> edited = new ArrayList<>();
        private final List<E> gone = new ArrayList<>();
        private final List<Placed<E>> come = new ArrayList<>();
        boolean reshaped;
    }

    TreeIndex(ListState<E> list, Function<? super E, ? extends @Nullable List<E>> children) {
        this.list = list;
        this.children = children;
    }

    /** The roots, for null. */
    List<E> childrenOf(@Nullable E parent) {
        return parent == null ? roots : Objects.requireNonNullElse(children.apply(parent), List.of());
    }

    @Nullable
    E find(@Nullable Object key) {
        Placed<E> placed = items.get(key);
        return placed == null ? null : placed.item;
    }

    @Nullable
    E parentOf(E item) {
        Placed<E> placed = items.get(list.keyOf(item));
        return placed == null ? null : find(placed.parent);
    }

    /** Stays at the version that it has if the new one is refused. */
    TreeChange<E> moveTo(@Nullable List<E> version) {
        List<E> now = version == null ? List.of() : version;
        TreeChange<E> change = new TreeChange<>();
        try {
            compare(roots, now, null, change);
            change.gone.forEach(this::forget);
            change.come.forEach(this::learn);
        } catch (Exception e) {
            items.clear();
            roots.forEach(root -> learn(new Placed<>(root, null)));
            throw e;
        }
        roots = now;
        return change;
    }

    private void compare(List<E> before, List<E> after, @Nullable Object parent, TreeChange<E> change) {
        if (before == after) {
            return;
        }
        Iterator<E> olds = before.iterator();
        Map<Object, E> unmatched = new HashMap<>();
        List<E> misplaced = new ArrayList<>();
        for (E item : after) {
            E old = olds.hasNext() ? olds.next() : null;
            if (old != null && (old == item || list.keyOf(old).equals(list.keyOf(item)))) {
                match(old, item, parent, change);
            } else {
                misplaced.add(item);
                if (old != null) {
                    unmatched.put(list.keyOf(old), old);
                }
            }
        }
        olds.forEachRemaining(old -> unmatched.put(list.keyOf(old), old));
        change.reshaped |= !misplaced.isEmpty() || !unmatched.isEmpty();
        for (E item : misplaced) {
            E old = unmatched.remove(list.keyOf(item));
            if (old == null) {
                change.come.add(new Placed<>(item, parent));
            } else {
                match(old, item, parent, change);
            }
        }
        change.gone.addAll(unmatched.values());
    }

    private void match(E old, E item, @Nullable Object parent, TreeChange<E> change) {
        if (old != item) {
            Object key = list.keyOf(item);
            items.put(key, new Placed<>(item, parent));
            change.edited.add(Map.entry(old, item));
            compare(childrenOf(old), childrenOf(item), key, change);
        }
    }

    private void forget(E item) {
        items.remove(list.keyOf(item));
        childrenOf(item).forEach(this::forget);
    }

    private void learn(Placed<E> placed) {
        Object key = list.keyOf(placed.item);
        if (items.putIfAbsent(key, placed) != null) {
            throw new IllegalArgumentException("Cannot show " + list + " in a TreeGrid: two of its items have the key "
                    + key + ". Use a key that is unique in the whole tree, not just among siblings.");
        }
        childrenOf(placed.item).forEach(child -> learn(new Placed<>(child, key)));
    }
}
