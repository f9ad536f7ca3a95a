package org.vaadin.addons.flowstate.form.internal.submit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.bean.BeanImage;
import org.vaadin.addons.flowstate.form.internal.bean.BeanWriter;
import org.vaadin.addons.flowstate.form.internal.bean.ShownParts;
import org.vaadin.addons.flowstate.form.internal.orm.SaveWatch;
import org.vaadin.addons.flowstate.form.internal.orm.StoredInstances;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.merge.MergeTerms;
import org.vaadin.addons.flowstate.state.internal.merge.ThreeWayMerge;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/** A form's edits on their way into an object of the application's. It touches nothing of the form, and so runs on any thread. */
final class PendingSave {
    private static final int MOST_TRIES = 3;

    final Object mine;
    final Written before;
    private final Conflicts terms;
    private final Origins origins;
    private final Object source;
    private final Object base;
    private final BeanImage read;
    private volatile Written written;
    private volatile @Nullable BeanImage undo;
    private volatile @Nullable SaveWatch watch;

    /** The last value that the form and an object are known to have had in common. */
    record Written(Object target, Object value, boolean edited) implements Serializable {}

    /** Nothing was written, since someone else has changed the same value or removed the entity. */
    static final class Conflict extends IllegalStateException {
        final transient Object base;
        final transient @Nullable Object theirs;

        Conflict(String what, Object base, @Nullable Object theirs) {
            super("Nothing was written: someone else has " + what
                    + " meanwhile. The form shows that, and keeps its edits.");
            this.base = base;
            this.theirs = theirs;
        }
    }

    PendingSave(Conflicts terms, Object source, Object base, Object mine, Written before, BeanImage read) {
        this.read = read;
        this.terms = terms;
        this.source = source;
        this.base = base;
        this.mine = mine;
        this.before = before;
        origins = terms.origins();
        written = before;
    }

    /** Writes all edits or none. Returns the target, or for a record its successor. */
    Object writeTo(Object given) {
        Object target = Lazy.load(given, () -> "the " + Lazy.classOf(given).getSimpleName() + " to write to");
        ShownParts shown = new ShownParts(Entities.isEntity(target.getClass()) ? mine : null);
        if (target != source && Entities.isEntity(target.getClass())) {
            shown.load(target, false);
        }
        Object ancestor = target == source ? ancestorFor(target) : asStored(ancestorFor(target), target);
        ThreeWayMerge.Result result = ThreeWayMerge.of(ancestor, mine, target, terms, MergeTerms.Winner.MINE);
        if (!result.conflicts().isEmpty() && !isAnotherEntity(target)) {
            throw new Conflict("changed " + result.conflicts(), ancestor, target);
        }
        BeanImage unwritten = new BeanImage().add(target, origins).add(mine, origins);
        undo = unwritten;
        try {
            Object edited = requireNonNull(new BeanWriter(terms, origins, target).write(target, result.edit()));
            written = new Written(target, mine, true);
            SaveWatch started = new SaveWatch(target, shown, target == source ? read : unwritten, unwritten, origins);
            started.start();
            watch = started;
            return edited;
        } catch (Exception e) {
            undo();
            throw e;
        }
    }

    /** What this form wrote earlier is not someone else's change, and what it has yet to write is still an edit. */
    private Object ancestorFor(Object target) {
        if (target == before.target || before.value == base) {
            return before.value;
        }
        ThreeWayMerge.Result missing = ThreeWayMerge.of(base, before.value, target, terms, MergeTerms.Winner.MINE);
        return missing.edit() == null && missing.conflicts().isEmpty() ? before.value : base;
    }

    /** The application may have added new entities before it made the form, and those are not stored either. */
    private Object asStored(Object value, @Nullable Object theirs) {
        if (!Shape.isBean(source) || Entities.isNew(source)) {
            return value;
        }
        Set<Entities.Row> rows = ShownParts.byRow(theirs).keySet();
        State<@Nullable Object> stored = origins.scratch(value);
        Walk.visit(value, (path, part) -> {
            if (path.size() == 0
                    || !(path.last() instanceof Path.Property(String name))
                    || Values.peek(stored.peek(), path) == null) {
                return;
            }
            Object owner = requireNonNull(Values.peek(value, path.parent()));
            Member member = requireNonNull(Shape.of(owner.getClass()).member(name));
            // A child that is new in an entity from the database has never been seen there.
            boolean child = !Entities.isReference(member) && !StoredInstances.mayBeNew(source);
            Predicate<@Nullable Object> unsaved = item -> item != null
                    && Shape.isBean(item)
                    && (hasNoId(origins.original(item))
                            || (child
                                    && StoredInstances.mayBeNew(origins.original(item))
                                    && !rows.contains(Entities.rowOf(item))));
            if (unsaved.test(part)) {
                stored.at(path).set(null);
            } else if (part instanceof Collection<?> items && items.stream().anyMatch(unsaved)) {
                List<?> saved = items.stream().filter(unsaved.negate()).toList();
                stored.at(path).set(Containers.forState(part, List.of(), saved));
            }
        });
        return requireNonNull(stored.peek());
    }

    private static boolean hasNoId(Object bean) {
        return Entities.isEntity(Lazy.classOf(bean)) && Entities.hasId(bean) && Entities.rowOf(bean) == null;
    }

    /** What the database had instead of the form's own entity, if Hibernate refused to merge it for that. */
    @Nullable
    Conflict refusal() {
        SaveWatch last = watch;
        return last == null || !last.refused
                ? null
                : new Conflict("saved it", asStored(base, last.stored), last.stored);
    }

    /** Ends the save. If {@code kept}, the form goes on with the object that it wrote to. */
    void end(boolean kept) {
        SaveWatch last = watch;
        if (last != null) {
            last.stop();
            if (kept) {
                last.catchUp();
            }
        }
    }

    private boolean isAnotherEntity(Object target) {
        Entities.Row row = Shape.isBean(source) ? Entities.rowOf(source) : null;
        return row != null && !row.equals(Entities.rowOf(target));
    }

    /** The object that was written to, if that is the form's own or the same entity. */
    @Nullable
    Object ownTarget() {
        Object target = written.target;
        return target == source || (Entities.rowOf(source) != null && !isAnotherEntity(target)) ? target : null;
    }

    /** The entity to write to: as it is stored now, if there is a way to load it and it has been stored. */
    Object target(@Nullable Function<Object, Optional<?>> reload) {
        Object own = Shape.isBean(source) ? source : base;
        if (reload == null || Entities.isNew(source)) {
            return own;
        }
        Optional<?> stored = reload.apply(own);
        return stored.isEmpty() && StoredInstances.mayBeNew(own)
                ? own
                : stored.orElseThrow(() -> new Conflict("removed it", base, null));
    }

    /** Saves what {@link #writeTo} returned. If someone else got in between, it starts again from their version. */
    Object store(
            Object edited, @Nullable Function<Object, Optional<?>> reload, Function<Object, @Nullable Object> save) {
        Object next = edited;
        for (int tries = 1; ; tries++) {
            try {
                return requireNonNullElse(save.apply(next), next);
            } catch (Exception e) {
                undo();
                if (reload == null || tries == MOST_TRIES || !SaveFailures.isStale(e)) {
                    throw e;
                }
            }
            next = writeTo(target(reload));
        }
    }

    /** Puts back what the write changed, and the ids and versions that a failed save has left behind. */
    void undo() {
        end(false);
        BeanImage image = undo;
        undo = null;
        if (image != null) {
            image.restore();
        }
    }

    /** The instances of what was saved, the newest first. */
    List<Object> versions() {
        SaveWatch last = watch;
        return List.of(last == null ? written.target : last.result(), written.target, mine);
    }

    Written written() {
        return written;
    }
}
