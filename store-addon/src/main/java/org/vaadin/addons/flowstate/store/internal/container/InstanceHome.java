package org.vaadin.addons.flowstate.store.internal.container;

import com.vaadin.flow.server.VaadinSession;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.store.Stores;

/** Tells the engine where a store or a hook lives. */
class InstanceHome implements StoreHome {
    final Stores stores;
    final InstanceId id;
    private final Scope scope;
    private final @Nullable VaadinSession session;
    private final Duration pushInterval;

    InstanceHome(Stores stores, InstanceId id, Scope scope, @Nullable VaadinSession session, Duration pushInterval) {
        this.stores = stores;
        this.id = id;
        this.scope = scope;
        this.session = session;
        this.pushInterval = pushInterval;
    }

    @Override
    public String name() {
        return id.name();
    }

    @Override
    public Scope scope() {
        return scope;
    }

    @Override
    public Optional<Object> key() {
        return Optional.ofNullable(id.key());
    }

    @Override
    public Optional<VaadinSession> session() {
        return Optional.ofNullable(session);
    }

    @Override
    public <B> Optional<B> bean(Class<B> type) {
        return ApplicationScope.of(stores).findBean(type);
    }

    @Override
    public Duration pushInterval() {
        return pushInterval;
    }
}
