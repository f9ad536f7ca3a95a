package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.Lifecycle;

/** A running store. */
final class StoreRun<T extends @Nullable Object> extends Instance<State<T>> {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<T> store;

    StoreRun(Store<T> definition, StoreInstance<T> store) {
        super(definition);
        this.store = store;
    }

    @Override
    public State<T> value() {
        return store.state();
    }

    @Override
    public StoreInstance<T> store() {
        return store;
    }

    @Override
    public boolean isHook() {
        return false;
    }

    @Override
    public int runs() {
        return 0;
    }

    void reset(Container container) {
        T value = container.<T>inContext(((Store<T>) definition)::initialValue);
        value().action("reset").run(() -> value().set(value));
    }

    @Override
    void used(@Nullable UI ui) {
        if (ui != null) {
            Lifecycle.ENGINE.usedIn(store, ui);
        }
    }

    @Override
    void end() {
        Lifecycle.ENGINE.destroy(store);
    }
}
