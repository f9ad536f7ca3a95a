package org.vaadin.addons.flowstate.form.internal.submit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.merge.Edit;
import org.vaadin.addons.flowstate.state.internal.merge.MergeTerms;
import org.vaadin.addons.flowstate.state.internal.merge.ThreeWayMerge;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Takes what others have saved into a form, and keeps what both changed until the user has chosen. */
public final class Conflicts implements MergeTerms, Serializable {
    private final StoreInstance<?> own;
    private final BoundFields fields;
    private final @Nullable State<?> shared;
    private volatile @Nullable Round last;

    private record Round(Object base, Object mine, Object theirs, Object merged) implements Serializable {}

    /** @param shared a link into the other store, whose keys count too */
    public Conflicts(StoreInstance<?> own, BoundFields fields, @Nullable State<?> shared) {
        this.own = own;
        this.fields = fields;
        this.shared = shared;
    }

    @Override
    public Origins origins() {
        return fields.baseline.origins();
    }

    @Override
    public @Nullable Keying keying(Path list, Object item) {
        Keying keying = MergeTerms.keyingIn(own, list, item);
        if (keying == null && shared != null) {
            keying = MergeTerms.keyingIn(shared.store(), shared.path().resolve(list), item);
            if (keying != null) {
                // A path brings its keys along.
                own.pathOf(Paths.child(list, new Path.Key(requireNonNull(keying.of(item))), keying));
            }
        }
        return keying;
    }

    /** Tracks. */
    public List<Path> paths() {
        return fields.runner.findings.below(Path.root()).stream()
                .filter(entry -> entry.getValue().stream().anyMatch(Conflicts::isConflict))
                .map(Map.Entry::getKey)
                .toList();
    }

    static boolean isConflict(Finding finding) {
        return finding.text() == Text.Own.CONFLICT;
    }

    boolean areOpen() {
        return !Signal.untracked(this::paths).isEmpty();
    }

    /**
     * Makes their value the baseline, and takes over what was changed there and not here.
     *
     * @return false if something was changed in both, which now has my value and an error
     */
    boolean takeIn(Object base, Object mine, Object theirs) {
        if (base == theirs) {
            return true;
        }
        ThreeWayMerge.Result result = ThreeWayMerge.of(base, mine, theirs, this, Winner.MINE);
        Object merged = requireNonNull(Edit.apply(result.edit(), theirs, origins()));
        last = result.conflicts().isEmpty() ? null : new Round(base, mine, theirs, merged);
        write(() -> {
            show(merged);
            fields.baseline.moveTo(theirs);
            for (Path conflict : result.conflicts()) {
                Path path = conflict;
                while (own.pathOf(path).isEmpty()) {
                    path = path.parent();
                }
                fields.runner.report(path, Finding.Source.CONFLICT, Text.Own.CONFLICT);
            }
        });
        return result.conflicts().isEmpty();
    }

    /** Takes over what they changed and I did not. Where I have, the baseline stays, so that a submit finds the conflict. */
    void follow(Object theirs) {
        write(() -> {
            Object base = requireNonNull(fields.baseline.value());
            Object mine = requireNonNull(own.state().peek());
            Object shown = withEdits(theirs, base, mine, this);
            keepingOpen(() -> show(shown));
            fields.baseline.moveTo(withEdits(shown, mine, base, this));
        });
    }

    void addToBaseline(Object earlier, Object later) {
        fields.baseline.moveTo(withEdits(requireNonNull(fields.baseline.value()), earlier, later, this));
    }

    /** A write closes the conflicts at and above what it changes, unless it is not the user's. */
    void keepingOpen(Runnable write) {
        List<Path> open = paths();
        write.run();
        open.forEach(path -> fields.runner.report(path, Finding.Source.CONFLICT, Text.Own.CONFLICT));
    }

    private static Object withEdits(Object value, Object earlier, Object later, MergeTerms terms) {
        return value == earlier
                ? later
                : requireNonNull(Edit.apply(
                        ThreeWayMerge.of(earlier, later, value, terms, Winner.MINE)
                                .edit(),
                        value,
                        requireNonNull(terms.origins())));
    }

    /** Shows a value with the edits that led from {@code earlier} to {@code later} on top. */
    void showWithEdits(Object value, Object earlier, Object later, boolean saved) {
        show(withEdits(value, earlier, later, saved ? new Saved(this) : this));
    }

    private record Saved(Conflicts terms) implements MergeTerms {
        @Override
        public Origins origins() {
            return terms.origins();
        }

        @Override
        public @Nullable Keying keying(Path list, Object item) {
            return terms.keying(list, item);
        }

        @Override
        public boolean theirsIsSaved() {
            return true;
        }
    }

    private void show(Object value) {
        Values.<State<Object>>cast(own.state()).set(value);
    }

    public void keepMine() {
        last = null;
        write(() -> fields.runner.findings.dropBelow(Path.root(), Conflicts::isConflict));
    }

    public void takeTheirs() {
        Round round = last;
        if (round != null && areOpen()) {
            Edit uncontested = ThreeWayMerge.of(round.base, round.mine, round.theirs, this, Winner.THEIRS)
                    .edit();
            Object settled = requireNonNull(Edit.apply(uncontested, round.theirs, origins()));
            write(() -> showWithEdits(
                    settled, round.merged, requireNonNull(own.state().peek()), false));
        }
        keepMine();
    }

    void reportRemoval(boolean removed) {
        write(() -> {
            fields.runner.findings.drop(Path.root(), finding -> finding.text() == Text.Own.REMOVED);
            if (removed) {
                fields.runner.report(Path.root(), Finding.Source.CONFLICT, Text.Own.REMOVED);
            }
        });
    }

    public void write(Runnable writes) {
        own.write(LiveSync.SHARED, () -> SignalUse.untracked(writes));
    }
}
