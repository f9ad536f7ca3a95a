package org.vaadin.addons.flowstate.state.internal.collection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;

/**
 * Finds a key's index in one version of a list, and follows inserts and removals without renumbering.
 *
 * <p>Each item has a label, and labels rise along the list with gaps between them. A key leads to its label, and a
 * binary search to the index. An insert takes the middle of a gap; when there is none left, the smallest sparse enough
 * stretch around it is spread out again.
 *
 * @param built the labels as they were first given out; shared by all later versions, and never changed
 * @param edited the labels that differ from those
 */
record KeyIndex(
        KeyFunction keying, Map<@Nullable Object, Long> built, PMap<@Nullable Object, Long> edited, Sequence order) {
    private static final long GAP = 1L << 30;
    private static final long REMOVED = Long.MIN_VALUE;

    static KeyIndex of(List<?> items, KeyFunction keying) {
        Map<@Nullable Object, Long> labels = HashMap.newHashMap(items.size());
        List<Long> order = new ArrayList<>(items.size());
        for (Object item : items) {
            order.add(order.size() * GAP);
            labels.put(keying.of(item), order.getLast());
        }
        return new KeyIndex(keying, labels, HashTreePMap.empty(), Sequence.of(order));
    }

    int indexOf(Object key) {
        Long label = edited.isEmpty() ? null : edited.get(key);
        label = label == null ? built.get(key) : label;
        if (label == null || label == REMOVED) {
            return -1;
        }
        // An item that nothing has shifted is still where its label was made.
        long origin = label / GAP;
        if (origin >= 0 && origin < order.size() && label(order, (int) origin) == label) {
            return (int) origin;
        }
        int low = 0;
        int high = order.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (label(order, middle) < label) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static long label(Sequence order, int index) {
        return (Long) requireNonNull(order.get(index));
    }

    /** Null once the list has shrunk so far that the first labels are mostly waste, and a new index is due. */
    @Nullable
    KeyIndex minus(int at, @Nullable Object item) {
        if (order.size() < built.size() / 4) {
            return null;
        }
        Object key = keying.of(item);
        return new KeyIndex(
                keying, built, built.containsKey(key) ? edited.plus(key, REMOVED) : edited.minus(key), order.minus(at));
    }

    /** The index of {@code items}, which has just gained the item at {@code at}. */
    KeyIndex plus(int at, Sequence items) {
        Sequence grown = order.plus(at, 0L);
        int last = grown.size() - 1;
        for (int reach = 0; ; reach = reach * 2 + 1) {
            int from = Math.max(0, at - reach);
            int to = Math.min(last, at + reach);
            long slots = to - from + 2L;
            long floor = from > 0 ? label(grown, from - 1) : (to < last ? label(grown, to + 1) : 0) - slots * GAP;
            long step = to < last ? (label(grown, to + 1) - floor) / slots : GAP;
            if (step > reach) {
                PMap<@Nullable Object, Long> relabelled = edited;
                for (int i = from; i <= to; i++) {
                    Long label = floor + (i - from + 1) * step;
                    grown = grown.with(i, label);
                    relabelled = relabelled.plus(keying.of(items.get(i)), label);
                }
                return new KeyIndex(keying, built, relabelled, grown);
            }
        }
    }
}
