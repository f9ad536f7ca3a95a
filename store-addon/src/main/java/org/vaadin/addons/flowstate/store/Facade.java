package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.State;

/**
 * A store that shows its users only what {@link Store#expose} chose. Like a definition, it belongs in a static field.
 *
 * @param <F> the commands and queries
 */
public final class Facade<F> implements Serializable {
    private static final long serialVersionUID = 1L;

    final Store<?> store;
    private final SerializableFunction<State<?>, F> api;

    @SuppressWarnings("unchecked") // The function only ever gets this store's state.
    <T extends @Nullable Object> Facade(Store<T> store, SerializableFunction<State<T>, F> api) {
        this.store = store;
        this.api = (SerializableFunction<State<?>, F>) (Object) requireNonNull(api, "api");
    }

    /** As {@link Definition#use()}, in a view or in a hook. */
    public F use() {
        return over(store.use());
    }

    /** As {@link Definition#use(Component)}. */
    public F use(Component from) {
        return over(store.use(from));
    }

    F over(State<?> state) {
        return api.apply(state);
    }
}
