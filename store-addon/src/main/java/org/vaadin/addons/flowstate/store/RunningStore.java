package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.commit.ApiAccess;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.identity.PersonalStore;

/** A running store. */
final class RunningStore<T extends @Nullable Object> extends ScopedInstance<State<T>> implements Running {
    private final StoreInstance<T> store;
    private final State<T> link;

    RunningStore(Store<T> definition, StoreInstance<T> store) {
        super(definition.recipe);
        this.store = store;
        link = (recipe.declaration.expiry == null ? store : ApiAccess.get().lasting(store)).state();
    }

    @Override
    public State<T> value() {
        return link;
    }

    @Override
    public StoreInstance<T> store() {
        return store;
    }

    void reset(Container container) {
        T value = Values.cast(
                Engine.of(store).startValue(() -> container.<T>inContext(((Store<T>) recipe.definition).initial)));
        value().action("reset").run(() -> value().set(value));
    }

    @Override
    public void signedIn() {
        store.extension(PersonalStore.class).ifPresent(PersonalStore::signedIn);
    }

    @Override
    public void used(@Nullable UI ui) {
        if (ui != null) {
            Engine.of(store).usedIn(ui);
        }
    }
}
