package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.server.VaadinSession;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.Home;

/** A container that belongs to one session, and is guarded by its lock. */
abstract class UserContainer extends Container {
    private static final long serialVersionUID = 1L;

    final VaadinSession session;
    private final Stores stores;
    private final Worker worker;

    UserContainer(VaadinSession session) {
        this.session = session;
        stores = Stores.of(session.getService());
        worker = Worker.of(session);
    }

    @Override
    final Stores stores() {
        return stores;
    }

    @Override
    final Worker worker() {
        return worker;
    }

    @Override
    final Home home(@Nullable Definition<?> definition, Id id, Duration pushInterval) {
        return new OwnHome(id, definition == null || isScopeOf(definition) ? scope() : Scope.LOCAL, pushInterval);
    }

    /** False for a provider's own copy, which is no longer what its definition says about its scope. */
    boolean isScopeOf(Definition<?> definition) {
        return definition.scope() == scope();
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        in.registerValidation(() -> worker.execute(this::resume), 0);
    }

    private final class OwnHome implements Home {
        private static final long serialVersionUID = 1L;

        private final Id id;
        private final Scope scope;
        private final Duration pushInterval;

        OwnHome(Id id, Scope scope, Duration pushInterval) {
            this.id = id;
            this.scope = scope;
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
            return Optional.of(session);
        }

        @Override
        public <B> Optional<B> bean(Class<B> type) {
            return stores.findBean(type);
        }

        @Override
        public Duration pushInterval() {
            return pushInterval;
        }
    }
}
