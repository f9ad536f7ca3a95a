package org.vaadin.addons.flowstate.store.internal.hook;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinSession;
import java.util.Optional;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;

/** The home of a hook's state. An application hook's is serialized as a reference, as an application store is. */
public final class HookStateHome implements StoreHome {
    private final StoreHome hook;
    private final Stores stores;
    private final InstanceId id;
    public final int index;

    HookStateHome(StoreHome hook, Stores stores, InstanceId id, int index) {
        this.hook = hook;
        this.stores = stores;
        this.id = id;
        this.index = index;
    }

    @Override
    public String name() {
        return id.name();
    }

    @Override
    public Scope scope() {
        return hook.scope();
    }

    @Override
    public Optional<VaadinSession> session() {
        return hook.session();
    }

    @Override
    public StoreInstance<?> find() {
        return hook().state(index);
    }

    /** The running application hook, which is started if need be. */
    public HookInstance<?> hook() {
        hook.find();
        ScopedInstance<?> running = ApplicationScope.of(stores).find(id);
        return (HookInstance<?>) requireNonNull(running);
    }
}
