package org.vaadin.addons.flowstate.form.internal.submit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.bean.BeanImage;
import org.vaadin.addons.flowstate.form.internal.bean.BeanWriter;
import org.vaadin.addons.flowstate.form.internal.orm.SaveWatch;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.merge.MergeTerms;
import org.vaadin.addons.flowstate.state.internal.merge.ThreeWayMerge;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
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
        Object ancestor = target == source ? ancestorFor(target) : asStored(ancestorFor(target));
        ThreeWayMerge.Result result = ThreeWayMerge.of(ancestor, mine, target, terms, MergeTerms.Winner.MINE);
        if (!result.conflicts().isEmpty() && !isAnotherEntity(target)) {
            throw new Conflict("changed " + result.conflicts(), ancestor, target);
        }
        BeanImage unwritten = new BeanImage().add(target, origins).add(mine, origins);
        undo = unwritten;
        try {
            Object edited = requireNonNull(new BeanWriter(terms, origins).write(target, result.edit()));
            written = new Written(target, mine, true);
            SaveWatch started = new SaveWatch(target, target == source ? read : unwritten, unwritten, origins);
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
    private Object asStored(Object value) {
        if (!Shape.isBean(source) || Entities.isNew(source)) {
            return value;
        }
        State<@Nullable Object> stored = origins.scratch(value);
        Walk.visit(value, (path, part) -> {
            if (path.size() == 0
                    || !(path.last() instanceof Path.Property)
                    || Values.peek(stored.peek(), path) == null) {
                return;
            }
            if (isUnsaved(part)) {
                stored.at(path).set(null);
            } else if (part instanceof Collection<?> items && items.stream().anyMatch(this::isUnsaved)) {
                List<?> saved = items.stream().filter(item -> !isUnsaved(item)).toList();
                stored.at(path).set(Containers.forState(part, List.of(), saved));
            }
        });
        return requireNonNull(stored.peek());
    }

    private boolean isUnsaved(@Nullable Object part) {
        return part != null && Shape.isBean(part) && Entities.awaitsId(origins.original(part));
    }

    /** What the database had instead of the form's own entity, if Hibernate refused to merge it for that. */
    @Nullable
    Conflict refusal() {
        SaveWatch last = watch;
        return last == null || !last.refused ? null : new Conflict("saved it", asStored(base), last.stored);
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
        return reload.apply(own).orElseThrow(() -> new Conflict("removed it", base, null));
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

    Written written() {
        return written;
    }
}
