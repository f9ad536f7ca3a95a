package org.vaadin.addons.flowstate.state.internal.merge;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.WeakKey;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Origins;

/** Finds which item of one side is which of the baseline: by origin, by id or key, by content, and last by place. */
final class ItemMatching {
    private final ThreeWayMerge merge;
    private final Path path;
    private final @Nullable Keying keying;
    private final boolean reference;
    private final boolean theirs;
    private final List<@Nullable Object> base;
    private final List<@Nullable Object> side;

    /** For each item of the side, its index in the baseline, or -1. */
    final int[] source;
    /** The reverse. */
    final int[] target;
    /** Whether an item without an identity was taken for an edit of the one in its place. */
    final BitSet guessed = new BitSet();

    ItemMatching(
            ThreeWayMerge merge,
            Path path,
            @Nullable Keying keying,
            boolean reference,
            boolean theirs,
            List<@Nullable Object> base,
            List<@Nullable Object> side) {
        this.merge = merge;
        this.path = path;
        this.keying = keying;
        this.reference = reference;
        this.theirs = theirs;
        this.base = base;
        this.side = side;
        source = new int[side.size()];
        target = new int[base.size()];
        Arrays.fill(source, -1);
        Arrays.fill(target, -1);
    }

    ItemMatching byKeys(List<@Nullable Object> baseKeys, List<@Nullable Object> sideKeys) {
        pair(baseKeys::get, sideKeys::get, (from, to) -> true);
        return this;
    }

    ItemMatching byIdentity() {
        Origins origins = merge.terms.origins();
        by(item -> Shape.isBean(item)
                ? new WeakKey(merge.original(item), null)
                : origins == null ? null : origins.keyOf(item));
        by(item -> Shape.isBean(item) ? merge.rowOf(item) : null);
        by(item -> keying == null || !Lazy.isLoaded(item) ? null : keying.ownKey(item));
        return this;
    }

    /** Pairs what is left and has no identity. In a set, places mean nothing. */
    ItemMatching byContent(boolean ordered) {
        int[] before = source.clone();
        if (ordered) {
            int head = 0;
            int shorter = Math.min(base.size(), side.size());
            while (head < shorter && pairIfEqual(head, head)) {
                head++;
            }
            int tail = 1;
            while (head + tail <= shorter && pairIfEqual(base.size() - tail, side.size() - tail)) {
                tail++;
            }
        }
        pairEqual(any -> true);
        if (ordered && base.size() == side.size()) {
            preferPlaces(before);
        }
        if (ordered || merge.terms.theirsIsSaved()) {
            guess();
        }
        return this;
    }

    void pairEqual(Predicate<@Nullable Object> which) {
        pair(
                i -> isAnonymous(base.get(i)) && which.test(base.get(i)) ? fingerprint(base.get(i)) : null,
                i -> fingerprint(side.get(i)),
                this::areEqual);
    }

    /** In a list that has kept its length, a value that also stands elsewhere is more often chance than a move. */
    private void preferPlaces(int[] certain) {
        int[] places = IntStream.range(0, side.size())
                .filter(i -> certain[i] < 0 && (target[i] < 0 || certain[target[i]] < 0) && areEqual(i, i))
                .toArray();
        long moved = IntStream.range(0, side.size())
                .filter(i -> certain[i] < 0 && source[i] >= 0)
                .count();
        if (moved < places.length + (side.stream().anyMatch(Shape::hasParts) ? 1 : 2)) {
            for (int i = 0; i < side.size(); i++) {
                if (certain[i] < 0 && source[i] >= 0) {
                    target[source[i]] = -1;
                    source[i] = -1;
                }
            }
            Arrays.stream(places).forEach(i -> link(i, i));
        }
    }

    /** After each paired item, the unpaired ones of both lists are paired from the front. */
    private void guess() {
        boolean saved = theirs && merge.terms.theirsIsSaved();
        int next = 0;
        for (int i = 0; i < side.size(); i++) {
            if (source[i] >= 0) {
                next = source[i] + 1;
            } else if (next < base.size() && target[next] < 0 && mayBeEdit(base.get(next), side.get(i), saved)) {
                guessed.set(next);
                link(next++, i);
            }
        }
    }

    private boolean mayBeEdit(@Nullable Object before, @Nullable Object now, boolean saved) {
        if (before == null || now == null || !Shape.hasParts(before)) {
            return keying == null && !Shape.isBean(now);
        }
        boolean bean = Shape.isBean(before);
        return isAnonymous(before)
                && (saved || (keying == null && !(bean && Entities.isEntity(Lazy.classOf(before)))))
                && (!bean || merge.isVersion(path.child(new Path.Index(0)), before, now, theirs));
    }

    private boolean isAnonymous(@Nullable Object item) {
        return item == null
                || (Lazy.isLoaded(item)
                        && (keying == null || keying.ownKey(item) == null)
                        && (!Shape.isBean(item) || merge.rowOf(item) == null));
    }

    private boolean pairIfEqual(int from, int to) {
        if (source[to] < 0 && target[from] < 0 && areEqual(from, to)) {
            link(from, to);
        }
        return source[to] == from;
    }

    private boolean areEqual(int from, int to) {
        Object before = base.get(from);
        Object now = side.get(to);
        Path item = path.child(new Path.Index(to));
        return before == now
                || (isAnonymous(before)
                        && (theirs
                                ? !merge.theyChanged(item, before, now, reference)
                                : merge.myEdits(item, before, now, reference).isEmpty()));
    }

    private void by(Function<Object, @Nullable Object> identity) {
        pair(
                i -> base.get(i) == null ? null : identity.apply(requireNonNull(base.get(i))),
                i -> side.get(i) == null ? null : identity.apply(requireNonNull(side.get(i))),
                (from, to) -> true);
    }

    private void pair(
            IntFunction<@Nullable Object> ofBase,
            IntFunction<@Nullable Object> ofSide,
            BiPredicate<Integer, Integer> test) {
        Map<Object, Deque<Integer>> waiting = new HashMap<>();
        for (int i = 0; i < target.length; i++) {
            Object mark = target[i] < 0 ? ofBase.apply(i) : null;
            if (mark != null) {
                waiting.computeIfAbsent(mark, any -> new ArrayDeque<>(1)).add(i);
            }
        }
        for (int i = 0; i < source.length && !waiting.isEmpty(); i++) {
            Deque<Integer> candidates = source[i] < 0 ? waiting.get(ofSide.apply(i)) : null;
            Iterator<Integer> rest = candidates == null ? Collections.emptyIterator() : candidates.iterator();
            while (rest.hasNext() && source[i] < 0) {
                int from = rest.next();
                if (test.test(from, i)) {
                    rest.remove();
                    link(from, i);
                }
            }
        }
    }

    private void link(int from, int to) {
        source[to] = from;
        target[from] = to;
    }

    /** Equal for values that a merge takes for equal, and mostly unequal for others. */
    private int fingerprint(@Nullable Object item) {
        return fingerprint(item, path.child(new Path.Index(0)), 3);
    }

    private int fingerprint(@Nullable Object given, Path at, int depth) {
        Object value = Lazy.behind(given);
        if (value == null || !Lazy.isLoaded(value)) {
            return 0;
        }
        if (value instanceof List<?> list) {
            return depth == 0
                    ? 0
                    : list.stream()
                            .mapToInt(item -> fingerprint(item, at, depth - 1))
                            .sum();
        }
        if (Shape.hasParts(value)) {
            int hash = 0;
            for (Member member :
                    depth == 0 ? List.<Member>of() : Shape.of(value.getClass()).members()) {
                Object part = member.peek(value);
                boolean counts = !Entities.isBookkeeping(value, member)
                        && !Shape.isBean(part)
                        && !(part instanceof Collection && Shape.isBean(value))
                        && !Entities.isTransient(value, member)
                        && merge.terms.includes(at, value, member.name());
                hash = 31 * hash + (counts ? fingerprint(part, at.child(member.step()), depth - 1) : 0);
            }
            return hash;
        }
        return switch (value) {
            case BigDecimal number -> number.stripTrailingZeros().hashCode();
            case Temporal moment
            when moment.isSupported(ChronoUnit.MICROS) ->
                moment.with(ChronoField.NANO_OF_SECOND, 0).hashCode();
            case Enum<?> constant -> constant.name().hashCode();
            default -> value instanceof Comparable && Shape.isPlatform(value.getClass()) ? value.hashCode() : 0;
        };
    }
}
