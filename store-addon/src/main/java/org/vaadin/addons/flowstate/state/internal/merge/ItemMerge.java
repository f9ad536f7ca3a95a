package org.vaadin.addons.flowstate.state.internal.merge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Comparison;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.ListDiff;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Paths;

/**
 * Merges the items of a list, a set or a map. The result has their order. What I added or moved follows the item that it
 * follows in mine, behind whatever they added there, and what I put last comes last.
 */
final class ItemMerge {
    private static final int FRONT = -1;

    private final ThreeWayMerge merge;
    private final Path path;
    private final boolean reference;
    private final boolean map;
    private final boolean list;
    private final boolean ordered;
    private final Side base;
    private final Side mine;
    private final Side theirs;
    private final @Nullable Keying keying;
    private final ItemMatching myMatch;
    private final ItemMatching theirMatch;

    // By their index: null for an item that is removed, or that I have placed elsewhere.
    private final Edit.@Nullable Item[] kept;
    // By their index of the item before, FRONT, or past the end.
    private final Map<Integer, List<Edit.Item>> placed = new HashMap<>();
    private boolean changed;

    private record Side(List<@Nullable Object> keys, List<@Nullable Object> items) {
        Side(Object container) {
            this(Containers.keys(container), Containers.items(container));
        }

        @Nullable
        Object key(int index) {
            return keys.isEmpty() ? null : keys.get(index);
        }

        Edit.Item item(int index, boolean added, @Nullable Edit edit) {
            return new Edit.Item(key(index), items.get(index), added, edit);
        }
    }

    ItemMerge(ThreeWayMerge merge, Path path, Object baseValue, Object myValue, Object theirValue, boolean reference) {
        this.merge = merge;
        this.path = path;
        this.reference = reference;
        map = baseValue instanceof Map;
        list = baseValue instanceof List && myValue instanceof List;
        ordered = list
                || Comparison.areOrdered(baseValue, myValue)
                || (baseValue instanceof SequencedSet && myValue instanceof SequencedSet);
        base = new Side(baseValue);
        mine = new Side(myValue);
        theirs = theirValue == baseValue ? base : new Side(theirValue);
        keying = map
                ? null
                : Stream.of(theirs, base, mine)
                        .flatMap(side -> side.items.stream()
                                .filter(item -> item != null && Lazy.isLoaded(item))
                                .limit(1))
                        .map(item -> merge.terms.keying(path, requireNonNull(item)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
        myMatch = match(mine, merge.foreign);
        theirMatch = match(theirs, true);
        kept = new Edit.Item[theirs.items.size()];
        Arrays.setAll(kept, index -> theirs.item(index, false, null));
    }

    private ItemMatching match(Side side, boolean ofTheirs) {
        ItemMatching matching = new ItemMatching(merge, path, keying, reference, ofTheirs, base.items, side.items);
        if (side == base) {
            Arrays.setAll(matching.source, index -> index);
            Arrays.setAll(matching.target, index -> index);
            return matching;
        }
        return map
                ? matching.byKeys(base.keys, side.keys)
                : matching.byIdentity().byContent(list);
    }

    @Nullable
    Edit run() {
        removals();
        boolean[] iLeft = unmoved(myMatch);
        boolean[] theyLeft = unmoved(theirMatch);
        int[] twins = addedByBoth();
        int lastInPlace = -1;
        for (int i = 0; i < mine.items.size(); i++) {
            int old = myMatch.source[i];
            lastInPlace = old >= 0 && iLeft[old] ? i : lastInPlace;
        }
        int anchor = FRONT;
        for (int i = 0; i < mine.items.size(); i++) {
            int old = myMatch.source[i];
            int there = old < 0 ? twins[i] : theirMatch.target[old];
            int after = i > lastInPlace && (old < 0 || !iLeft[old]) ? kept.length : anchor;
            Edit.Item item = there < 0 ? onlyMine(i, old) : inBoth(i, old, there);
            if (there >= 0 && (old < 0 || iLeft[old] || !moveWins(i, old, there, theyLeft[old]))) {
                kept[there] = item;
                anchor = there;
            } else if (item != null) {
                if (there >= 0) {
                    kept[there] = null;
                }
                placed.computeIfAbsent(after, any -> new ArrayList<>()).add(item);
                changed = true;
            }
        }
        return changed ? new Edit.Items(assemble()) : null;
    }

    private void removals() {
        for (int old = 0; old < base.items.size(); old++) {
            int there = theirMatch.target[old];
            if (myMatch.target[old] < 0
                    && there >= 0
                    && (!merge.theyChanged(pathOf(base, old), base.items.get(old), theirs.items.get(there), reference)
                            || merge.settle(List.of(path), true))) {
                kept[there] = null;
                merge.noteEdit(path);
                changed = true;
            }
        }
    }

    /** An item that I added, or one that they removed and that comes back only if I edited it. */
    private Edit.@Nullable Item onlyMine(int index, int old) {
        Object item = mine.items.get(index);
        if (old < 0) {
            merge.noteEdit(pathOf(mine, index));
            return mine.item(index, true, null);
        }
        List<Path> lost = merge.myEdits(pathOf(mine, index), base.items.get(old), item, reference);
        if (lost.isEmpty() || !merge.settle(lost, false)) {
            return null;
        }
        Origins origins = merge.terms.origins();
        if (origins != null && item != null && !reference && Shape.isBean(item)) {
            origins.markDeleted(item);
        }
        return mine.item(index, true, null);
    }

    private Edit.Item inBoth(int index, int old, int there) {
        Object item = mine.items.get(index);
        Object other = theirs.items.get(there);
        if (old >= 0 && base.items.get(old) == item) {
            return theirs.item(there, false, null);
        }
        Path at = pathOf(mine, index);
        Edit edit;
        if (old < 0) {
            edit = merge.theyChanged(at, item, other, reference) && merge.settle(List.of(at), map)
                    ? new Edit.Put(item)
                    : null;
        } else {
            edit = merge.merge(at, base.items.get(old), item, other, reference);
            // Without keys, nothing tells an edit beside their insert or removal from one to another item.
            if (edit != null
                    && myMatch.guessed.get(old)
                    && !keepsNeighbours(old, there)
                    && !merge.settle(List.of(path), true)) {
                edit = null;
            }
        }
        changed |= edit != null;
        return theirs.item(there, false, edit);
    }

    private boolean keepsNeighbours(int old, int there) {
        return theirs.items.size() == base.items.size()
                || (before(theirMatch, there) == old - 1
                        && (there + 1 < kept.length ? theirMatch.source[there + 1] : base.items.size()) == old + 1);
    }

    /** The baseline's index of the item before one, FRONT, or less for a new one. */
    private static int before(ItemMatching side, int index) {
        return index == 0 ? FRONT : side.source[index - 1] < 0 ? FRONT - 1 : side.source[index - 1];
    }

    private boolean moveWins(int index, int old, int there, boolean theyLeftIt) {
        merge.noteEdit(path);
        if (theyLeftIt || !list) {
            return true;
        }
        return before(myMatch, index) != before(theirMatch, there) && merge.settle(List.of(pathOf(base, old)), true);
    }

    /** By the baseline's index: the most items that a side has left in their order. */
    private boolean[] unmoved(ItemMatching side) {
        if (ordered) {
            return ListDiff.longestRisingRun(
                    Arrays.stream(side.source).filter(old -> old >= 0).toArray(), base.items.size());
        }
        boolean[] all = new boolean[base.items.size()];
        Arrays.fill(all, true);
        return all;
    }

    /** For each of my items, their index of the same one if we both added it, or -1. */
    private int[] addedByBoth() {
        int[] my = added(myMatch);
        int[] their = added(theirMatch);
        ItemMatching twins =
                new ItemMatching(merge, path, keying, reference, true, pick(mine.items, my), pick(theirs.items, their));
        if (map) {
            twins.byKeys(pick(mine.keys, my), pick(theirs.keys, their));
        } else {
            twins.byIdentity();
            // Two entities that happen to be alike are still two.
            if (!list || (merge.winner != MergeTerms.Winner.UNATTENDED && keying == null)) {
                twins.pairEqual(item -> !Shape.isBean(item) || !Entities.hasId(requireNonNull(item)));
            }
        }
        int[] found = new int[mine.items.size()];
        Arrays.fill(found, -1);
        for (int i = 0; i < my.length; i++) {
            found[my[i]] = twins.target[i] < 0 ? -1 : their[twins.target[i]];
        }
        return found;
    }

    private static int[] added(ItemMatching side) {
        return IntStream.range(0, side.source.length)
                .filter(index -> side.source[index] < 0)
                .toArray();
    }

    private static List<@Nullable Object> pick(List<@Nullable Object> all, int[] indexes) {
        return Arrays.stream(indexes).<@Nullable Object>mapToObj(all::get).toList();
    }

    private List<Edit.Item> assemble() {
        List<Edit.Item> items = new ArrayList<>();
        List<Edit.Item> waiting = new ArrayList<>(placed.getOrDefault(FRONT, List.of()));
        for (int there = 0; there < kept.length; there++) {
            if (theirMatch.source[there] >= 0) {
                items.addAll(waiting);
                waiting.clear();
            }
            Edit.Item item = kept[there];
            if (item != null) {
                items.add(item);
            }
            waiting.addAll(placed.getOrDefault(there, List.of()));
        }
        items.addAll(waiting);
        items.addAll(placed.getOrDefault(kept.length, List.of()));
        return items;
    }

    private Path pathOf(Side side, int index) {
        Object item = side.items.get(index);
        Object key = map ? side.key(index) : keying == null || !Lazy.isLoaded(item) ? null : keying.of(item);
        return key == null
                ? path.child(new Path.Index(index))
                : map ? path.child(new Path.Entry(key)) : Paths.child(path, new Path.Key(key), keying);
    }
}
