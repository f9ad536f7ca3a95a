package org.vaadin.addons.flowstate.form.internal.model;

import java.util.List;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Revision;
import org.vaadin.addons.flowstate.state.State;

/** Repeats changes on a value that may differ elsewhere. Those whose target is gone are skipped. */
public final class ChangeReplay {
    private ChangeReplay() {}

    /**
     * All go in as one write, so that a constructor never sees half of them: a period that is moved to next month would
     * otherwise end before it starts.
     */
    public static void apply(List<Change> changes, State<?> target) {
        if (changes.size() == 1) {
            target.apply(changes);
        } else if (!changes.isEmpty()) {
            // Linking to a path teaches the store the keys along it.
            changes.forEach(change -> target.at(change.path()));
            Revision.write(target, whole -> changes.forEach(change -> whole.repeat(change, any -> true)));
        }
    }

    /** To another store's guards and history, this is the application writing, whatever the form calls it. */
    public static void applyAsOwn(List<Change> changes, State<?> target) {
        target.store().write(Commit.LOCAL, () -> apply(changes, target));
    }
}
