package org.vaadin.addons.flowstate.plugin;

import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/**
 * Undo, redo and named snapshots for a whole store.
 *
 * <pre>{@code
 * State<Board> board = State.of(initial, History.plugin());
 * History.of(board).undo();
 * }</pre>
 *
 * <p>One batch is one step. Only writes of the {@linkplain Commit#LOCAL local} origin are steps: what arrives from
 * another node, another tab or a tool is neither undone nor overwritten. All who share a store instance share its
 * history.
 */
public final class History implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The {@linkplain Commit#origin() origin} of the writes that undo and redo make. */
    public static final String ORIGIN = "history";

    private static final int DEFAULT_LIMIT = 100;

    private final StoreInstance<@Nullable Object> store;
    private final int limit;

    private History(StoreInstance<@Nullable Object> store, int limit) {
        this.store = store;
        this.limit = limit;
    }

    /** Keeps the last 100 steps. */
    public static <T extends @Nullable Object> Plugin<T> plugin() {
        return plugin(DEFAULT_LIMIT);
    }

    /** Keeps at most this many steps, and as many snapshots. A store has one history: the first that is attached. */
    @SuppressWarnings("unchecked") // It only ever writes values that it read from the same store.
    public static <T extends @Nullable Object> Plugin<T> plugin(int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("A history keeps at least 1 step, not " + limit + ".");
        }
        return store -> (Extension<T>) (Object) store.extension(Recorder.class)
                .orElseGet(() -> new Recorder(new History((StoreInstance<@Nullable Object>) (Object) store, limit)));
    }

    /**
     * Returns the history of the store that a link leads into.
     *
     * @throws IllegalStateException if the store does not have the plugin
     */
    @SuppressWarnings("unchecked") // As above.
    public static History of(State<?> link) {
        History history = link.store()
                .extension(Recorder.class)
                .orElseThrow(
                        () -> new IllegalStateException("Store '" + link.store().name()
                                + "' has no history. Add History.plugin() to it, with with(...) or State.of(...)."))
                .history;
        // A link to a family's member outlasts its expiry, and so must what is bound to its history.
        return history.store == link.store()
                ? history
                : new History((StoreInstance<@Nullable Object>) (Object) link.store(), history.limit);
    }

    /**
     * Takes the last step back. If a write that is not a step has since changed a value that this one changed, the step
     * cannot be taken back as a whole: it is dropped, and the state stays as it is.
     *
     * @return whether a step was taken back
     */
    public boolean undo() {
        return travel(true);
    }

    /** Repeats the last step that was undone, under the rules of {@link #undo}. A new step ends the chance. */
    public boolean redo() {
        return travel(false);
    }

    /** Whether there is a step to undo. */
    public Live<Boolean> canUndo() {
        return Live.computed(this::steps).select(steps -> !steps.past.isEmpty());
    }

    /** Whether there is a step to redo. */
    public Live<Boolean> canRedo() {
        return Live.computed(this::steps).select(steps -> !steps.future.isEmpty());
    }

    /** Forgets all steps, and keeps the snapshots. */
    public void clear() {
        edit(UndoStacks::cleared);
    }

    /**
     * Keeps the present state under a name, in place of any snapshot of that name.
     *
     * @throws IllegalStateException if that would be more snapshots than the limit
     */
    public void save(String name) {
        edit(steps -> {
            if (steps.snapshots.size() >= limit && !steps.snapshots.containsKey(name)) {
                throw new IllegalStateException("The history of store '" + store.name() + "' already has " + limit
                        + " snapshots. Forget one, or raise the limit in History.plugin(...).");
            }
            return steps.saved(name, store.state().peek());
        });
    }

    /**
     * Replaces the whole state with a snapshot, as the action "restore", which can be undone.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public void restore(String name) {
        store.state().action("restore", name).run(() -> {
            Map<String, @Nullable Object> snapshots = steps().snapshots;
            if (!snapshots.containsKey(name)) {
                throw new IllegalArgumentException("Store '" + store.name() + "' has no snapshot "
                        + Redaction.print(name) + ". It has " + Redaction.print(snapshots.keySet()) + ".");
            }
            store.state().set(snapshots.get(name));
        });
    }

    /** Drops a snapshot, if there is one of that name. */
    public void forget(String name) {
        edit(steps -> steps.forgotten(name));
    }

    /** The names of the snapshots, oldest first. */
    public Live<List<String>> snapshots() {
        return Live.computed(this::steps).select(steps -> List.copyOf(steps.snapshots.keySet()));
    }

    private boolean travel(boolean back) {
        AtomicBoolean moved = new AtomicBoolean();
        State<@Nullable Object> state = store.state();
        // The action is outermost, so that plugins wrap the commit and not just one attempt at it.
        state.action(back ? "undo" : "redo")
                .run(() -> store.write(
                        ORIGIN,
                        () -> edit(steps -> {
                            moved.set(false);
                            List<UndoStep> from = back ? steps.past : steps.future;
                            if (from.isEmpty()) {
                                return steps;
                            }
                            UndoStep taken = from.getLast().revert(store);
                            moved.set(taken != null);
                            return steps.travelled(back, taken);
                        })));
        return moved.get();
    }

    private PathData<UndoStacks> data() {
        return store.extension(Recorder.class).orElseThrow().data;
    }

    private UndoStacks steps() {
        // Through the link, so that a reader notices when a new member has taken an expired one's place.
        store.state().exists().get();
        return Objects.requireNonNullElse(data().get(Path.root()), UndoStacks.NONE);
    }

    private void edit(UnaryOperator<UndoStacks> edit) {
        // Untracked, or an effect that undoes would wake itself.
        Signal.untracked(() -> {
            store.state().batch(() -> data().set(Path.root(), edit.apply(steps())));
            return true;
        });
    }

    private static final class Recorder implements Extension<@Nullable Object> {
        private final History history;
        // In the store's snapshot, so that an undo and its bookkeeping commit, roll back and run again together.
        private final PathData<UndoStacks> data;

        Recorder(History history) {
            this.history = history;
            data = history.store.newData();
        }

        @Override
        public void onBatchEnd(Commit<@Nullable Object> commit) {
            if (commit.origin().equals(Commit.LOCAL) && !cancelsOut(commit)) {
                history.edit(steps -> steps.plus(new UndoStep(commit.before(), commit.after()), history.limit));
            }
        }

        // One difference that still stands saves comparing the two states.
        private boolean cancelsOut(Commit<@Nullable Object> commit) {
            Change first = commit.changes().getFirst();
            boolean standing = first instanceof Change.Replace
                    && !Objects.equals(
                            first.path().read(commit.before()), first.path().read(commit.after()));
            // A lone move may have been among equal items.
            return (commit.changes().size() > 1 || first instanceof Change.Move)
                    && !standing
                    && history.store
                            .diff(Path.root(), commit.before(), commit.after())
                            .isEmpty();
        }
    }
}
