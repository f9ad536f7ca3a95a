package org.vaadin.addons.flowstate.form.internal.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Path;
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
            Revision.write(target, whole -> changes.forEach(change -> repeat(change, whole)));
        }
    }

    /** To another store's guards and history, this is the application writing, whatever the form calls it. */
    public static void applyAsOwn(List<Change> changes, State<?> target) {
        target.store().write(Commit.LOCAL, () -> apply(changes, target));
    }

    private static void repeat(Change change, Revision whole) {
        if (change instanceof Change.Replace) {
            Revision part = find(whole, change.path(), change.position());
            if (part != null) {
                part.set(change.after());
            }
            return;
        }
        Revision holder = find(whole, change.path().parent(), change.position().parent());
        Path.Step step = change.path().last();
        if (holder != null
                && holder.value() instanceof List
                && change.position().last() instanceof Path.Index(int to)) {
            repeatInList(change, holder, to);
        } else if (holder != null && holder.value() instanceof Map && step instanceof Path.Entry) {
            if (change instanceof Change.Insert) {
                holder.add(step, change.after());
            } else {
                holder.remove(step);
            }
        }
    }

    private static void repeatInList(Change change, Revision list, int to) {
        if (change instanceof Change.Insert) {
            if (!list.hasKeyOf(change.after())) {
                list.add(new Path.Index(Math.min(to, list.size())), change.after());
            }
            return;
        }
        int index = indexOf(list, change.path().last(), change instanceof Change.Move move ? move.from() : to);
        if (index >= 0 && change instanceof Change.Move) {
            list.move(index, Math.min(to, list.size() - 1));
        } else if (index >= 0) {
            list.remove(new Path.Index(index));
        }
    }

    private static @Nullable Revision find(Revision whole, Path path, Path position) {
        if (path.size() == 0) {
            return whole;
        }
        Revision holder = find(whole, path.parent(), position.parent());
        if (holder == null || !(position.last() instanceof Path.Index(int likely))) {
            return holder == null ? null : holder.part(path.last());
        }
        int index = holder.value() instanceof List ? indexOf(holder, path.last(), likely) : -1;
        return index < 0 ? null : holder.part(new Path.Index(index));
    }

    private static int indexOf(Revision list, Path.Step step, int likely) {
        if (!(step instanceof Path.Key(Object key))) {
            return likely < list.size() ? likely : -1;
        }
        return IntStream.concat(IntStream.of(likely), IntStream.range(0, list.size()))
                .filter(index -> index < list.size() && key.equals(list.keyAt(index)))
                .findFirst()
                .orElse(-1);
    }
}
