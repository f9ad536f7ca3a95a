package org.vaadin.addons.flowstate.state.internal.merge;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Merges two descendants of a baseline. It walks only where mine differs from the baseline, loads nothing that I have not
 * edited, and calls neither {@code equals} nor {@code hashCode} of a bean. Its cost is near linear in a list's length.
 */
public final class ThreeWayMerge {
    private static final int DEEPEST_BEANS = 200;

    final MergeTerms terms;
    final MergeTerms.Winner winner;
    /** Whether "mine" is really their side, of which no copy is known and which may have been through a database. */
    final boolean foreign;

    private final @Nullable Origins origins;
    private final List<Path> conflicts = new ArrayList<>();
    private final List<Path> edited = new ArrayList<>();
    // The baseline's beans on the way here, to which their children may refer back.
    private final Set<Object> entered;

    /**
     * What a merge comes to.
     *
     * @param edit what turns their value into the result; null if I have no edit that it lacks
     * @param conflicts where both sides made a change, and not the same one
     */
    public record Result(@Nullable Edit edit, List<Path> conflicts) {}

    private ThreeWayMerge(MergeTerms terms, MergeTerms.Winner winner, boolean foreign, Set<Object> entered) {
        this.terms = terms;
        this.winner = winner;
        this.foreign = foreign;
        this.entered = entered;
        origins = terms.origins();
    }

    public static Result of(
            @Nullable Object base,
            @Nullable Object mine,
            @Nullable Object theirs,
            MergeTerms terms,
            MergeTerms.Winner winner) {
        ThreeWayMerge merge =
                new ThreeWayMerge(terms, winner, false, Collections.newSetFromMap(new IdentityHashMap<>()));
        Edit edit = merge.merge(Path.root(), base, mine, theirs, false);
        return new Result(edit, List.copyOf(new LinkedHashSet<>(merge.conflicts)));
    }

    /**
     * Whether a value that may have been through a database differs from a known one.
     *
     * @param reference whether beans are compared by their ids alone
     */
    public static boolean differ(@Nullable Object known, @Nullable Object other, boolean reference, MergeTerms terms) {
        return new ThreeWayMerge(
                        terms, MergeTerms.Winner.MINE, true, Collections.newSetFromMap(new IdentityHashMap<>()))
                .theyChanged(Path.root().child(new Path.Index(0)), known, other, reference);
    }

    /** @param reference whether beans here have a life of their own, so that a change inside them is none of the holder's */
    @Nullable
    Edit merge(
            Path path,
            @Nullable Object baseValue,
            @Nullable Object myValue,
            @Nullable Object theirs,
            boolean reference) {
        Object base = Lazy.behind(baseValue);
        Object mine = Lazy.behind(myValue);
        if (base == mine
                || (foreign && Containers.isContainer(mine) && !(Lazy.isLoaded(base) && Lazy.isLoaded(mine)))) {
            return null;
        }
        Values.requireDepth(path.size());
        if (base != null
                && mine != null
                && Containers.isContainer(base)
                && Lazy.isLoaded(base)
                && Lazy.isLoaded(mine)
                && sameKind(base, mine)) {
            return inside(path, base, mine, theirs, reference);
        }
        if (base != null && mine != null && isVersion(path, base, mine, foreign)) {
            if (!Lazy.isLoaded(mine)
                    || (foreign && (reference || !Lazy.isLoaded(base)))
                    || entered.contains(original(base))) {
                return null;
            }
            // Another instance of an entity that I only refer to may be older or newer, and neither is an edit.
            boolean reloaded = original(base) != original(mine) && (reference || !Lazy.isLoaded(base));
            return inside(path, reloaded ? original(mine) : base, mine, theirs, reference);
        }
        if (foreign ? areEquivalent(base, mine) : isSame(base, mine)) {
            return null;
        }
        if (base == null
                && mine != null
                && theirs != null
                && (isEmbedded(mine) || (!reference && Entities.hasDerivedId(mine) && rowOf(mine) == null))
                && mine.getClass() == Lazy.classOf(theirs)
                && Lazy.tryLoad(theirs)) {
            // Both have begun to fill in an address that was null, or the one row that can have its parent's id.
            return parts(path, null, mine, Lazy.behind(theirs));
        }
        if (!theyChanged(path, base, theirs, reference)) {
            edited.add(path);
            return new Edit.Put(mine);
        }
        return theyChanged(path, mine, theirs, reference) && settle(List.of(path), true) ? new Edit.Put(mine) : null;
    }

    /** My value is the baseline's, perhaps with edits inside. */
    private @Nullable Edit inside(Path path, Object base, Object mine, @Nullable Object given, boolean reference) {
        if (given != null
                && !Lazy.isLoaded(given)
                && myEdits(path, base, mine, reference).isEmpty()) {
            return null;
        }
        boolean container = Containers.isContainer(base);
        if (given != null && (container ? sameKind(base, given) : isVersion(path, base, given, true))) {
            Object theirs = Lazy.load(given, () -> path + " in the entity that is written to");
            return container
                    ? new ItemMerge(this, path, base, mine, theirs, reference).run()
                    : parts(path, base, mine, theirs);
        }
        List<Path> lost = myEdits(path, base, mine, reference);
        if (lost.isEmpty()) {
            return null;
        }
        return !theyChanged(path, base, given, reference) || settle(lost, false) ? new Edit.Put(mine) : null;
    }

    private @Nullable Edit parts(Path path, @Nullable Object base, Object mine, Object theirs) {
        Shape shape = Shape.of(mine.getClass());
        boolean bean = base != null && shape.isMutable();
        if (bean && entered.size() > DEEPEST_BEANS) {
            if (foreign) {
                return null;
            }
            throw new IllegalArgumentException("Cannot merge beans that nest more than " + DEEPEST_BEANS + " deep.");
        }
        boolean entering = base != null && bean && entered.add(original(base));
        SequencedMap<String, Edit> edits = new LinkedHashMap<>();
        for (Member member : shape.members()) {
            if (terms.includes(path, mine, member.name()) && (base == null || !bean || mayDiffer(base, mine, member))) {
                Object before = base == null ? Shape.blank(member.type()) : member.peek(base);
                Object now = member.peek(mine);
                Edit edit = before == now
                        ? null
                        : merge(
                                path.child(member.step()),
                                before,
                                now,
                                theirs == base || Entities.isTransient(theirs, member) ? before : member.peek(theirs),
                                Entities.isReference(member));
                if (edit != null) {
                    edits.put(member.name(), edit);
                }
            }
        }
        if (entering) {
            entered.remove(original(requireNonNull(base)));
        }
        return edits.isEmpty() ? null : new Edit.Parts(mine, edits);
    }

    /** What a setter did on the side is no edit: it happens again when the setter is called on their value. */
    private boolean mayDiffer(Object base, Object mine, Member member) {
        if (!foreign && origins != null && original(base) == original(mine)) {
            return origins.wasWritten(mine, member.name()) || origins.wasWritten(base, member.name());
        }
        return origins == null
                || !(Entities.isBookkeeping(mine, member) || (foreign && Entities.isTransient(mine, member)));
    }

    /** Records a conflict, and returns whether the result takes my side. */
    boolean settle(List<Path> paths, boolean mineIfUnattended) {
        conflicts.addAll(paths);
        return winner == MergeTerms.Winner.MINE || (winner == MergeTerms.Winner.UNATTENDED && mineIfUnattended);
    }

    void noteEdit(Path path) {
        edited.add(path);
    }

    /** The paths at which I changed a value. */
    List<Path> myEdits(Path path, @Nullable Object base, @Nullable Object mine, boolean reference) {
        ThreeWayMerge alone = new ThreeWayMerge(terms, MergeTerms.Winner.MINE, foreign, entered);
        return alone.merge(path, base, mine, base, reference) == null
                ? List.of()
                : alone.edited.isEmpty() ? List.of(path) : alone.edited;
    }

    boolean theyChanged(Path path, @Nullable Object base, @Nullable Object theirs, boolean reference) {
        return base != theirs
                && new ThreeWayMerge(terms, MergeTerms.Winner.MINE, true, entered)
                                .merge(path, base, theirs, base, reference)
                        != null;
    }

    /** Whether the one is the other, edited or loaded again, and not something that took its place. */
    boolean isVersion(Path path, Object base, Object other, boolean ofTheirs) {
        if (!Shape.hasParts(base) || !Shape.hasParts(other)) {
            return false;
        }
        boolean sameClass = Lazy.classOf(base) == Lazy.classOf(other);
        if (!Shape.isBean(base)
                || original(base) == original(other)
                || (path.size() == 0 && (ofTheirs || origins != null))) {
            return sameClass;
        }
        Entities.Row row = rowOf(base);
        Entities.Row otherRow = rowOf(other);
        if (row != null) {
            return row.equals(otherRow) && (sameClass || !Lazy.isLoaded(base) || !Lazy.isLoaded(other));
        }
        // Without an id, only a form knows which of its own beans is which.
        return sameClass
                && (ofTheirs || (otherRow == null && (origins == null || Entities.isEmbeddable(base.getClass()))));
    }

    /** A copy that was made before its original was saved has the id that the original has now. */
    Entities.@Nullable Row rowOf(Object bean) {
        Entities.Row row = Entities.rowOf(original(bean));
        return row != null ? row : Entities.rowOf(bean);
    }

    Object original(Object value) {
        return origins == null || value instanceof Record ? Lazy.behind(value) : origins.original(value);
    }

    private static boolean sameKind(Object a, Object b) {
        return (a instanceof Map && b instanceof Map) || (a instanceof Collection && b instanceof Collection);
    }

    private boolean isSame(@Nullable Object a, @Nullable Object b) {
        return a != null && b != null && !Shape.hasParts(a) && Lazy.isLoaded(a) && terms.same(a, b);
    }

    /** A database gives back 10 as 10.00, a moment in microseconds, and an embeddable whose columns are null as null. */
    private boolean areEquivalent(@Nullable Object a, @Nullable Object b) {
        if (isSame(a, b) || origins == null) {
            return isSame(a, b);
        }
        if (a == null || b == null) {
            Object present = requireNonNull(a == null ? b : a);
            return Entities.isEmbeddable(present.getClass())
                    && Shape.of(present.getClass()).members().stream().allMatch(member -> member.peek(present) == null);
        }
        if (a instanceof BigDecimal x && b instanceof BigDecimal y) {
            return x.compareTo(y) == 0;
        }
        return a instanceof Temporal x
                && b instanceof Temporal y
                && a.getClass() == b.getClass()
                && x.isSupported(ChronoUnit.MICROS)
                && x.until(y, ChronoUnit.MICROS) == 0;
    }

    private static boolean isEmbedded(Object value) {
        return Shape.hasParts(value)
                && (Entities.isEmbeddable(value.getClass()) || (Shape.isBean(value) && !Entities.hasId(value)));
    }
}
