package org.vaadin.addons.flowstate.state.internal.snapshot;

import java.io.Serializable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list in which most slots are empty; null is the list with none filled. It is a treap whose indexes are
 * offsets from the parent's, so shifting everything after an insert touches one node.
 */
record SparseList(
        int offset,
        int priority,
        DataNode node,
        @Nullable SparseList left,
        @Nullable SparseList right) implements Serializable {

    private record Halves(
            @Nullable SparseList below, @Nullable SparseList rest) {}

    static @Nullable DataNode get(@Nullable SparseList list, int index) {
        int remaining = index;
        for (SparseList at = list; at != null; at = remaining < 0 ? at.left : at.right) {
            remaining -= at.offset;
            if (remaining == 0) {
                return at.node;
            }
        }
        return null;
    }

    static @Nullable SparseList set(@Nullable SparseList list, int index, @Nullable DataNode node) {
        return splice(list, index, 1, 0, node);
    }

    static @Nullable SparseList insert(@Nullable SparseList list, int index, @Nullable DataNode node) {
        return splice(list, index, 0, 1, node);
    }

    static @Nullable SparseList remove(@Nullable SparseList list, int index) {
        return splice(list, index, 1, -1, null);
    }

    static void forEach(@Nullable SparseList list, int base, ObjIntConsumer<DataNode> action) {
        if (list != null) {
            forEach(list.left, base + list.offset, action);
            action.accept(list.node, base + list.offset);
            forEach(list.right, base + list.offset, action);
        }
    }

    private static @Nullable SparseList splice(
            @Nullable SparseList list, int index, int dropped, int shift, @Nullable DataNode node) {
        Halves halves = split(list, index);
        SparseList after = dropped == 0
                ? halves.rest()
                : split(halves.rest(), index + dropped).rest();
        SparseList single = node == null
                ? null
                : new SparseList(index, ThreadLocalRandom.current().nextInt(), node, null, null);
        return join(join(halves.below(), single), shift(after, shift));
    }

    private static @Nullable SparseList shift(@Nullable SparseList list, int by) {
        return list == null || by == 0
                ? list
                : new SparseList(list.offset + by, list.priority, list.node, list.left, list.right);
    }

    private static Halves split(@Nullable SparseList list, int index) {
        if (list == null) {
            return new Halves(null, null);
        }
        if (list.offset < index) {
            Halves halves = split(list.right, index - list.offset);
            return new Halves(list.with(list.left, halves.below()), shift(halves.rest(), list.offset));
        }
        Halves halves = split(list.left, index - list.offset);
        return new Halves(shift(halves.below(), list.offset), list.with(halves.rest(), list.right));
    }

    private static @Nullable SparseList join(@Nullable SparseList low, @Nullable SparseList high) {
        if (low == null || high == null) {
            return low == null ? high : low;
        }
        return low.priority > high.priority
                ? low.with(low.left, join(low.right, shift(high, -low.offset)))
                : high.with(join(shift(low, -high.offset), high.left), high.right);
    }

    private SparseList with(@Nullable SparseList low, @Nullable SparseList high) {
        return new SparseList(offset, priority, node, low, high);
    }
}
