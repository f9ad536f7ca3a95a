package org.vaadin.addons.flowstate.plugin;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** A {@link Reducer} at work on one state. Any thread may use it. */
public final class Dispatcher<T, A> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Reducer<T, A> reducer;
    private final State<T> state;

    Dispatcher(Reducer<T, A> reducer, State<T> state) {
        this.reducer = reducer;
        this.state = state;
    }

    /** The state, to read and to watch. */
    public Live<T> state() {
        return state.readOnly();
    }

    /**
     * Sends an action through the middleware to the reducers. Plugins see an {@link Action} that is named after its class
     * or enum constant, with it as the only argument. If a reducer throws, nothing has changed.
     *
     * @return false if middleware or a plugin has not passed it on
     */
    public boolean dispatch(A action) {
        AtomicBoolean reduced = new AtomicBoolean();
        pass(0, requireNonNull(action, "action"), reduced);
        return reduced.get();
    }

    /**
     * Starts an {@linkplain Action#async async action}, which gets this dispatcher to read the state and to dispatch
     * with, and returns its result.
     */
    public <R extends @Nullable Object> CompletableFuture<R> dispatchAsync(
            String name, Function<Dispatcher<T, A>, ? extends CompletionStage<R>> action) {
        return state.action(name).<R>async(() -> action.apply(this));
    }

    private void pass(int index, A action, AtomicBoolean reduced) {
        if (index < reducer.middleware.size()) {
            reducer.middleware.get(index).handle(action, this, next -> pass(index + 1, next, reduced));
            return;
        }
        String name = action instanceof Enum<?> constant
                ? constant.name()
                : action.getClass().getSimpleName();
        AtomicBoolean ran = new AtomicBoolean();
        state.action(name, action).run(() -> {
            reducer.reduce(state, action);
            ran.set(true);
        });
        reduced.compareAndSet(false, ran.get());
    }
}
