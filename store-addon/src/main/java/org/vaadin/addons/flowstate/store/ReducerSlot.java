package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.function.SerializableBiFunction;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.internal.hook.HookSlot;

/** State behind a reducer. */
final class ReducerSlot<S extends @Nullable Object, A> extends HookSlot implements HookContext.Reduced<S, A> {
    private final State<S> state;
    volatile SerializableBiFunction<S, A, S> reducer;

    ReducerSlot(State<S> state, SerializableBiFunction<S, A, S> reducer) {
        this.state = state;
        this.reducer = reducer;
    }

    @Override
    public Live<S> state() {
        return state.readOnly();
    }

    @Override
    public void dispatch(A action) {
        state.update(old -> reducer.apply(old, action));
    }
}
