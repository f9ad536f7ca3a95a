package org.vaadin.addons.flowstate.state.internal.collection;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list as a B-tree of arrays. An edit at any index copies one short array on each level, and a read of one
 * of 30,000 items follows three of them, where a binary tree would miss the processor's cache fifteen times.
 *
 * <p>All leaves are at one depth. A node is split when it overflows and dropped when it is empty, but never merged, so
 * the depth is that of the list at its longest.
 */
public final class Sequence {
    private static final int WIDTH = 32;
    private static final Sequence EMPTY = new Sequence(new Object[0], null);

    // A leaf holds items, and has no ends. A branch holds sequences, and for each the index at which the next begins.
    private final @Nullable Object[] slots;
    private final int @Nullable [] ends;

    private Sequence(@Nullable Object[] slots, int @Nullable [] ends) {
        this.slots = slots;
        this.ends = ends;
    }

    public static Sequence of(Collection<?> items) {
        @Nullable Object[] level = items.toArray(new Object[0]);
        boolean leaves = true;
        while (level.length > WIDTH) {
            @Nullable Object[] above = new Object[Math.ceilDiv(level.length, WIDTH)];
            for (int i = 0; i < above.length; i++) {
                above[i] = node(Arrays.copyOfRange(level, i * WIDTH, Math.min(level.length, (i + 1) * WIDTH)), leaves);
            }
            level = above;
            leaves = false;
        }
        return node(level, leaves);
    }

    private static Sequence node(@Nullable Object[] slots, boolean leaf) {
        if (leaf) {
            return new Sequence(slots, null);
        }
        int[] ends = new int[slots.length];
        for (int i = 0, total = 0; i < slots.length; i++) {
            total += ((Sequence) requireNonNull(slots[i])).size();
            ends[i] = total;
        }
        return slots.length == 0 ? EMPTY : new Sequence(slots, ends);
    }

    public int size() {
        return ends == null ? slots.length : ends[ends.length - 1];
    }

    public @Nullable Object get(int index) {
        if (ends == null) {
            return slots[index];
        }
        int slot = slotOf(ends, index);
        return child(slot).get(index - start(ends, slot));
    }

    public Sequence with(int index, @Nullable Object item) {
        @Nullable Object[] copy = slots.clone();
        if (ends == null) {
            copy[index] = item;
        } else {
            int slot = slotOf(ends, index);
            copy[slot] = child(slot).with(index - start(ends, slot), item);
        }
        return new Sequence(copy, ends);
    }

    public Sequence plus(int index, @Nullable Object item) {
        Sequence grown = insert(index, item);
        return grown.slots.length > WIDTH ? node(grown.halves(), false) : grown;
    }

    /** The result may have one slot too many. */
    private Sequence insert(int index, @Nullable Object item) {
        if (ends == null) {
            return new Sequence(splice(index, 0, new @Nullable Object[] {item}), null);
        }
        int slot = slotOf(ends, Math.min(index, size() - 1));
        Sequence grown = child(slot).insert(index - start(ends, slot), item);
        return grown.slots.length > WIDTH
                ? node(splice(slot, 1, grown.halves()), false)
                : resized(ends, slot, grown, 1);
    }

    public Sequence minus(int index) {
        Sequence rest = remove(index);
        while (rest.ends != null && rest.slots.length == 1) {
            rest = rest.child(0);
        }
        return rest;
    }

    private Sequence remove(int index) {
        if (ends == null) {
            return new Sequence(splice(index, 1), null);
        }
        int slot = slotOf(ends, index);
        Sequence rest = child(slot).remove(index - start(ends, slot));
        return rest.size() == 0 ? node(splice(slot, 1), false) : resized(ends, slot, rest, -1);
    }

    public Iterator<@Nullable Object> iterator() {
        return new Iterator<@Nullable Object>() {
            private Sequence leaf = EMPTY;
            private int slot;
            private int index;

            @Override
            public boolean hasNext() {
                return index < size();
            }

            @Override
            public @Nullable Object next() {
                if (slot == leaf.slots.length) {
                    if (!hasNext()) {
                        throw new NoSuchElementException();
                    }
                    leaf = leafAt(index);
                    slot = 0;
                }
                index++;
                return leaf.slots[slot++];
            }
        };
    }

    private Sequence leafAt(int index) {
        if (ends == null) {
            return this;
        }
        int slot = slotOf(ends, index);
        return child(slot).leafAt(index - start(ends, slot));
    }

    private Sequence child(int slot) {
        return (Sequence) requireNonNull(slots[slot]);
    }

    private static int slotOf(int[] ends, int index) {
        // Right at once if the children before it are as large as the first, as they are until items come or go.
        int slot = Math.min(index / ends[0], ends.length - 1);
        while (ends[slot] <= index) {
            slot++;
        }
        while (start(ends, slot) > index) {
            slot--;
        }
        return slot;
    }

    private static int start(int[] ends, int slot) {
        return slot == 0 ? 0 : ends[slot - 1];
    }

    private Sequence resized(int[] before, int slot, Sequence child, int by) {
        int[] after = before.clone();
        for (int i = slot; i < after.length; i++) {
            after[i] += by;
        }
        return new Sequence(splice(slot, 1, child), after);
    }

    private @Nullable Object[] halves() {
        int middle = slots.length / 2;
        return new @Nullable Object[] {
            node(Arrays.copyOfRange(slots, 0, middle), ends == null),
            node(Arrays.copyOfRange(slots, middle, slots.length), ends == null)
        };
    }

    private @Nullable Object[] splice(int at, int dropped, @Nullable Object... added) {
        @Nullable Object[] copy = new Object[slots.length - dropped + added.length];
        System.arraycopy(slots, 0, copy, 0, at);
        System.arraycopy(added, 0, copy, at, added.length);
        System.arraycopy(slots, at + dropped, copy, at + added.length, slots.length - at - dropped);
        return copy;
    }
}
