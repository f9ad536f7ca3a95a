package org.vaadin.addons.flowstate.state.internal.value;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;

/**
 * Finds the changes between two lists: removals, then moves, then inserts, then edits inside items. That order leaves
 * every insert and edit at its final index.
 */
public final class ListDiff {
    private ListDiff() {}

    static void between(Place place, List<?> before, List<?> after, List<Change> changes) {
        @Nullable Object[] from = before.toArray();
        @Nullable Object[] to = after.toArray();
        Keying keying = to.length == 0 ? null : place.keying(to[0]);
        int[] source = keying == null ? matchByPosition(from, to) : matchByKey(place, from, after, keying);

        boolean[] kept = new boolean[from.length];
        Arrays.stream(source).filter(old -> old >= 0).forEach(old -> kept[old] = true);
        for (int i = from.length - 1; i >= 0; i--) {
            if (!kept[i]) {
                changes.add(Diff.removal(place, new Path.Index(i), from[i]));
            }
        }
        if (keying != null) {
            moves(place, from, Arrays.stream(source).filter(old -> old >= 0).toArray(), kept, changes);
        }
        for (int i = 0; i < to.length; i++) {
            if (source[i] < 0) {
                changes.add(Diff.insertion(place, new Path.Index(i), to[i]));
            }
        }
        for (int i = 0; i < to.length; i++) {
            if (source[i] >= 0 && from[source[i]] != to[i]) {
                Diff.child(place, new Path.Index(i), from[source[i]], to[i], changes);
            }
        }
    }

    /** For each new index, the old index of the same item, or -1. */
    private static int[] matchByKey(Place place, @Nullable Object[] from, List<?> after, Keying keying) {
        Map<Object, Integer> positions = keying.positions(place, after);
        int[] source = new int[after.size()];
        Arrays.fill(source, -1);
        for (int i = 0; i < from.length; i++) {
            Integer now = positions.get(keying.of(from[i]));
            if (now != null) {
                source[now] = i;
            }
        }
        return source;
    }

    /** Without keys, an unchanged head and tail are recognised, and what lies between is paired from the front. */
    private static int[] matchByPosition(@Nullable Object[] from, @Nullable Object[] to) {
        int shorter = Math.min(from.length, to.length);
        int tail = 0;
        if (from.length != to.length) {
            int head = 0;
            while (head < shorter && Values.same(from[head], to[head])) {
                head++;
            }
            while (head + tail < shorter && Values.same(from[from.length - 1 - tail], to[to.length - 1 - tail])) {
                tail++;
            }
        }
        int[] source = new int[to.length];
        for (int i = 0; i < to.length; i++) {
            source[i] = i >= to.length - tail ? i + from.length - to.length : i < shorter - tail ? i : -1;
        }
        return source;
    }

    /**
     * Moves the fewest items: those outside a longest run that is already in order. Every item's old and new place gets
     * a slot on one line, and an item's index at any moment is the number of filled slots before its own.
     *
     * @param wanted the old indexes of the remaining items, in their new order
     */
    private static void moves(
            Place place, @Nullable Object[] from, int[] wanted, boolean[] kept, List<Change> changes) {
        boolean[] stays = longestRisingRun(wanted, from.length);
        int[] oldSlot = new int[from.length];
        int[] newSlot = new int[from.length];
        FilledSlots filled = new FilledSlots(2 * wanted.length);
        int slot = 0;
        int next = 0;
        for (int old = 0; old <= from.length; old++) {
            if (old == from.length || stays[old]) {
                while (next < wanted.length && !stays[wanted[next]]) {
                    newSlot[wanted[next++]] = slot++;
                }
                next++;
            }
            if (old < from.length && kept[old]) {
                oldSlot[old] = slot;
                filled.add(slot++, 1);
            }
        }
        for (int old : wanted) {
            if (!stays[old]) {
                int source = filled.before(oldSlot[old]);
                filled.add(oldSlot[old], -1);
                changes.add(Diff.move(place, source, filled.before(newSlot[old]), from[old]));
                filled.add(newSlot[old], 1);
            }
        }
    }

    /** Marks, by value, a longest increasing subsequence. */
    public static boolean[] longestRisingRun(int[] values, int bound) {
        int[] ends = new int[values.length];
        int[] previous = new int[bound];
        int length = 0;
        for (int value : values) {
            int at = -Arrays.binarySearch(ends, 0, length, value) - 1;
            previous[value] = at == 0 ? -1 : ends[at - 1];
            ends[at] = value;
            length = Math.max(length, at + 1);
        }
        boolean[] run = new boolean[bound];
        for (int value = length == 0 ? -1 : ends[length - 1]; value >= 0; value = previous[value]) {
            run[value] = true;
        }
        return run;
    }

    /** A Fenwick tree. */
    private static final class FilledSlots {
        private final int[] sums;

        FilledSlots(int size) {
            sums = new int[size + 1];
        }

        void add(int slot, int amount) {
            for (int i = slot + 1; i < sums.length; i += i & -i) {
                sums[i] += amount;
            }
        }

        int before(int slot) {
            int sum = 0;
            for (int i = slot; i > 0; i -= i & -i) {
                sum += sums[i];
            }
            return sum;
        }
    }
}
