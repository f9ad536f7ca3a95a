package org.vaadin.addons.flowstate.store.internal.container;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinSession;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.store.Stores;

/** A container that belongs to one session, and is guarded by its lock. */
public abstract class UserContainer extends Container {
    public final VaadinSession session;

    public UserContainer(Scope scope, VaadinSession session) {
        super(scope, Stores.of(session.getService()), Worker.of(session));
        this.session = session;
    }

    @Override
    public final StoreHome home(@Nullable Recipe<?> recipe, InstanceId id, Duration pushInterval) {
        Scope shown = recipe == null || isScopeOf(recipe) ? scope : Scope.LOCAL;
        if (recipe == null || recipe.declaration.expiry == null) {
            return new InstanceHome(stores, id, shown, session, pushInterval);
        }
        return new InstanceHome(stores, id, shown, session, pushInterval) {
            @Override
            public @Nullable StoreInstance<?> successor() {
                return UserContainer.this.successor(recipe);
            }
        };
    }

    @Override
    public long changes(List<Class<?>> types) {
        return requireNonNull(wider()).changes(types);
    }

    /** False for a provider's own copy, which is no longer what its definition says about its scope. */
    public boolean isScopeOf(Recipe<?> recipe) {
        return recipe.definition.scope() == scope;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        in.registerValidation(() -> worker.execute(this::resume), 0);
    }
}
