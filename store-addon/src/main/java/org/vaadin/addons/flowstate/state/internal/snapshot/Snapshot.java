package org.vaadin.addons.flowstate.state.internal.snapshot;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.State;

/**
 * A store at one moment. Immutable, so reading needs no lock.
 *
 * @param slots one tree for each {@link PathData}
 * @param version rises by one with each commit; drafts have negative ones, each used once
 * @param cause how many listeners in a row, each woken by the one before, it took to get here
 */
public record Snapshot(@Nullable Object root, List<@Nullable DataNode> slots, long version, int cause)
        implements Serializable {

    /** The slot in which {@link State#wake()} leaves its marks. */
    public static final int STAMPS = 0;

    public @Nullable DataNode data(int slot) {
        return slot < slots.size() ? slots.get(slot) : null;
    }

    public Snapshot withData(int slot, @Nullable DataNode tree, long next) {
        List<@Nullable DataNode> copy = new ArrayList<>(slots);
        while (copy.size() <= slot) {
            copy.add(null);
        }
        copy.set(slot, tree);
        return new Snapshot(root, copy, next, cause);
    }

    public Snapshot withRoot(@Nullable Object value, List<Change> changes, long next) {
        List<@Nullable DataNode> moved = slots;
        if (!slots.isEmpty()) {
            for (Change change : changes) {
                if (!(change instanceof Change.Replace)) {
                    moved = new ArrayList<>(moved);
                    moved.replaceAll(tree -> DataNode.follow(tree, change));
                }
            }
        }
        return new Snapshot(value, moved, next, cause);
    }
}
