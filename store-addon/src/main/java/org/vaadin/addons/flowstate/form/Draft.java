package org.vaadin.addons.flowstate.form;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** A private copy of a link of another store, which takes in other people's changes only when it is submitted. */
final class Draft<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<T> own;
    private final Fields fields;
    private final State<T> shared;

    Draft(StoreInstance<T> own, Fields fields, State<T> shared) {
        this.own = own;
        this.fields = fields;
        this.shared = shared;
    }

    /** The other store's value, unless it is gone. */
    Optional<T> latest() {
        return shared.exists().peek() ? Optional.ofNullable(shared.peek()) : Optional.empty();
    }

    /**
     * Makes the other store's value the baseline, and takes over what was changed there and not here.
     *
     * @return false if something was changed in both, which now has an error
     */
    boolean pull() {
        AtomicBoolean clean = new AtomicBoolean();
        own.write(Mirror.SHARED, () -> Plugins.untracked(() -> clean.set(merge())));
        return clean.get();
    }

    private boolean merge() {
        T theirs = latest().orElse(null);
        if (theirs == null) {
            fields.inspector.report(Path.root(), Finding.Source.CONFLICT, Text.Own.REMOVED);
            return false;
        }
        fields.inspector.ledger().drop(Path.root(), finding -> finding.text() == Text.Own.REMOVED);
        Differences differences = fields.baseline.differences();
        Object base = fields.baseline.value();
        // The other store may know keys of lists that this form has not linked to. Linking to a path brings them along.
        new Differences(shared.store(), differences.lineage())
                .between(shared.path(), base, theirs)
                .forEach(change -> own.state().at(change.path()));
        T mine = own.state().peek();
        List<Change> myChanges = fields.baseline.changes(Path.root(), mine);
        List<Change> taken = new ArrayList<>();
        Set<Path> conflicts = new LinkedHashSet<>();
        for (Change their : differences.between(Path.root(), base, theirs)) {
            List<Change> rivals =
                    myChanges.stream().filter(my -> collide(my, their)).toList();
            if (rivals.isEmpty()) {
                taken.add(their);
            }
            for (Change my : rivals) {
                Path outer = reach(my).size() < reach(their).size() ? reach(my) : reach(their);
                boolean agreed = movesRow(my)
                        ? (their instanceof Change.Move
                                && my.position().last().equals(their.position().last()))
                        : differences
                                .between(outer, outer.read(mine), outer.read(theirs))
                                .isEmpty();
                if (!agreed) {
                    conflicts.add(reach(my));
                }
            }
        }
        Replay.apply(taken, own.state());
        fields.baseline.moveTo(theirs);
        for (Path conflict : conflicts) {
            Path path = conflict;
            while (own.pathOf(path).isEmpty()) {
                path = path.parent();
            }
            fields.inspector.report(path, Finding.Source.CONFLICT, Text.Own.CONFLICT);
        }
        return conflicts.isEmpty();
    }

    private static boolean collide(Change mine, Change theirs) {

        // Moving a row changes nothing inside it.
        return (!movesRow(theirs) || reach(mine).size() <= reach(theirs).size())
                && (!movesRow(mine) || reach(theirs).size() <= reach(mine).size())
                && (reach(mine).startsWith(reach(theirs)) || reach(theirs).startsWith(reach(mine)));
    }

    private static boolean movesRow(Change change) {
        return change instanceof Change.Move && !Differences.shifts(change);
    }

    private static Path reach(Change change) {
        return Differences.shifts(change) ? change.path().parent() : change.path();
    }

    /** Writes what was modified in the submitted value to the other store, all or nothing; false for a conflict. */
    boolean push(T submitted) {
        AtomicBoolean clean = new AtomicBoolean();
        shared.batch(() -> own.write(
                Mirror.SHARED,
                () -> Plugins.untracked(() -> {
                    // What was typed while an async handler ran has not been checked, and is put aside meanwhile.
                    T typed = own.state().peek();
                    List<Change> later = fields.baseline.differences().between(Path.root(), submitted, typed);
                    own.state().set(submitted);
                    clean.set(merge());
                    if (clean.get()) {
                        T merged = own.state().peek();
                        Replay.applyAsOwn(fields.baseline.changes(Path.root(), merged), shared);
                        // As the store has it, amendments included.
                        own.state().set(shared.peek());
                        fields.baseline.moveTo(own.state().peek());
                    }
                    Replay.apply(later, own.state());
                })));
        return clean.get();
    }

    /** Puts a refusal by the other store on the part of the form that it is about. */
    void reject(RefusedWriteException refusal) {
        Path base = shared.store().pathOf(shared.path()).orElse(shared.path());
        Path path = refusal.path().startsWith(base) ? refusal.path().skip(base.size()) : Path.root();
        fields.inspector.report(
                own.pathOf(path).orElse(Path.root()), Finding.Source.SERVER, new Text.Fixed(refusal.reason()));
    }
}
