package org.vaadin.addons.flowstate.plugin;

import java.io.Serializable;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.MapState;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;

/**
 * Whether a store's {@linkplain State#action actions} are under way, and how the last one of each name failed.
 *
 * <pre>{@code
 * ActionStatus status = ActionStatus.of(cart);
 * button.bindEnabled(status.pending("order").select(pending -> !pending));
 * }</pre>
 *
 * <p>All who share a store instance share its status. A restored session starts with nothing pending or failed.
 */
public final class ActionStatus implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<?> store;

    private ActionStatus(StoreInstance<?> store) {
        this.store = store;
    }

    /** Follows all actions of a store. List it before plugins that may refuse an action, to see their refusals too. */
    @SuppressWarnings("unchecked") // It never touches the store's value.
    public static <T extends @Nullable Object> Plugin<T> plugin() {
        return store ->
                (Extension<T>) (Object) store.extension(ActionCounter.class).orElseGet(ActionCounter::new);
    }

    /**
     * Returns the status of the store that a link leads into.
     *
     * @throws IllegalStateException if the store does not have the plugin
     */
    public static ActionStatus of(State<?> link) {
        if (link.store().extension(ActionCounter.class).isEmpty()) {
            throw new IllegalStateException(
                    "Store '" + link.store().name()
                            + "' does not follow its actions. Add ActionStatus.plugin() to it, with with(...) or State.of(...).");
        }
        return new ActionStatus(link.store());
    }

    /** Whether an {@linkplain Action#async async action} of this name has started and not ended. */
    public Live<Boolean> pending(String name) {
        return Live.computed(() -> calls(name).pending > 0);
    }

    /** What the last action of this name to start has thrown, or null. The next one clears it. */
    public Live<@Nullable Throwable> failure(String name) {
        return Live.<@Nullable Throwable>computed(() -> calls(name).failure);
    }

    // Found on each read, so that an application store's status is not copied into a saved session.
    private ActionCalls calls(String name) {
        return store.extension(ActionCounter.class).orElseThrow().of(name).get();
    }

    private static final class ActionCalls implements Serializable {
        static final ActionCalls NONE = new ActionCalls(0, null, null);

        final transient int pending;
        final transient @Nullable Object latest;
        final transient @Nullable Throwable failure;

        ActionCalls(int pending, @Nullable Object latest, @Nullable Throwable failure) {
            this.pending = pending;
            this.latest = latest;
            this.failure = failure;
        }
    }

    private static final class ActionCounter implements Extension<@Nullable Object> {
        private final State<Map<String, ActionCalls>> byName = State.of(Map.of());

        State<ActionCalls> of(String name) {
            return MapState.of(byName).entry(name).orElse(ActionCalls.NONE);
        }

        @Override
        public @Nullable Object aroundAction(Action.Call call) {
            Object mine = new Object();
            int weight = call.isAsync() ? 1 : 0;
            edit(call.name(), old -> new ActionCalls(old.pending + weight, mine, null));
            return call.proceed((result, failure) -> edit(
                    call.name(),
                    old -> new ActionCalls(
                            old.pending - weight, old.latest, old.latest == mine ? failure : old.failure)));
        }

        // Apart, since a batch around a failing action is undone, and the failure must stay.
        private void edit(String name, UnaryOperator<ActionCalls> edit) {
            Worker.apart(() -> of(name).update(edit));
        }
    }
}
