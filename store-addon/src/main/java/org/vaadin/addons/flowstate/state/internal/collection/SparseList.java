package org.vaadin.addons.flowstate.state.internal.collection;

import java.io.Serializable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list in which most slots are empty; null is the list with none filled. It is a treap whose indexes are
 * offsets from the parent's, so shifting everything after an insert touches one node.
 */
public record SparseList<E>(
        int offset,
        int priority,
        int count,
        E node,
        @Nullable SparseList<E> left,
        @Nullable SparseList<E> right) implements Serializable {

    private record Halves<E>(
            @Nullable SparseList<E> below, @Nullable SparseList<E> rest) {}

    public static <E> @Nullable E get(@Nullable SparseList<E> list, int index) {
        int remaining = index;
        for (SparseList<E> at = list; at != null; at = remaining < 0 ? at.left : at.right) {
            remaining -= at.offset;
            if (remaining == 0) {
                return at.node;
            }
        }
        return null;
    }

    /** The number of filled slots. */
    public static int filled(@Nullable SparseList<?> list) {
        return list == null ? 0 : list.count;
    }

    /** The number of filled slots before an index. */
    public static int before(@Nullable SparseList<?> list, int index) {
        return list == null
                ? 0
                : index <= list.offset
                        ? before(list.left, index - list.offset)
                        : filled(list.left) + 1 + before(list.right, index - list.offset);
    }

    public static <E> @Nullable SparseList<E> set(@Nullable SparseList<E> list, int index, @Nullable E node) {
        return splice(list, index, 1, 0, node);
    }

    public static <E> @Nullable SparseList<E> insert(@Nullable SparseList<E> list, int index, @Nullable E node) {
        return splice(list, index, 0, 1, node);
    }

    public static <E> @Nullable SparseList<E> remove(@Nullable SparseList<E> list, int index) {
        return splice(list, index, 1, -1, null);
    }

    public static <E> void forEach(@Nullable SparseList<E> list, int base, ObjIntConsumer<E> action) {
        if (list != null) {
            forEach(list.left, base + list.offset, action);
            action.accept(list.node, base + list.offset);
            forEach(list.right, base + list.offset, action);
        }
    }

    private static <E> @Nullable SparseList<E> splice(
            @Nullable SparseList<E> list, int index, int dropped, int shift, @Nullable E node) {
        Halves<E> halves = split(list, index);
        SparseList<E> after = dropped == 0
                ? halves.rest()
                : split(halves.rest(), index + dropped).rest();
        SparseList<E> single = node == null
                ? null
                : new SparseList<>(index, ThreadLocalRandom.current().nextInt(), 1, node, null, null);
        return join(join(halves.below(), single), shift(after, shift));
    }

    private static <E> @Nullable SparseList<E> shift(@Nullable SparseList<E> list, int by) {
        return list == null || by == 0
                ? list
                : new SparseList<>(list.offset + by, list.priority, list.count, list.node, list.left, list.right);
    }

    private static <E> Halves<E> split(@Nullable SparseList<E> list, int index) {
        if (list == null) {
            return new Halves<>(null, null);
        }
        if (list.offset < index) {
            Halves<E> halves = split(list.right, index - list.offset);
            return new Halves<>(list.with(list.left, halves.below()), shift(halves.rest(), list.offset));
        }
        Halves<E> halves = split(list.left, index - list.offset);
        return new Halves<>(shift(halves.below(), list.offset), list.with(halves.rest(), list.right));
    }

    private static <E> @Nullable SparseList<E> join(@Nullable SparseList<E> low, @Nullable SparseList<E> high) {
        if (low == null || high == null) {
            return low == null ? high : low;
        }
        return low.priority > high.priority
                ? low.with(low.left, join(low.right, shift(high, -low.offset)))
                : high.with(join(shift(low, -high.offset), high.left), high.right);
    }

    private SparseList<E> with(@Nullable SparseList<E> low, @Nullable SparseList<E> high) {
        return new SparseList<>(offset, priority, filled(low) + 1 + filled(high), node, low, high);
    }
}
