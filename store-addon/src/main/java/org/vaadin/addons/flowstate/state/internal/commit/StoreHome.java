package org.vaadin.addons.flowstate.state.internal.commit;

import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Where an instance lives. */
public interface StoreHome extends Serializable {

    /** See {@link StoreInstance#name()}. */
    String name();

    /** See {@link StoreInstance#scope()}. */
    Scope scope();

    /** See {@link StoreInstance#key()}. */
    default Optional<Object> key() {
        return Optional.empty();
    }

    /** See {@link StoreInstance#session()}. */
    default Optional<VaadinSession> session() {
        return Optional.empty();
    }

    /** See {@link StoreInstance#bean}. */
    default <B> Optional<B> bean(Class<B> type) {
        return Optional.empty();
    }

    /** The least time between two pushes that this store causes in one UI. */
    default Duration pushInterval() {
        return Duration.ZERO;
    }

    /** Starts or finds the instance that takes the place of an expired one; null if this thread cannot do that now. */
    default @Nullable StoreInstance<?> successor() {
        return null;
    }

    /** Finds the running application store that a deserialized link stands for. */
    default StoreInstance<?> find() {
        throw new UnsupportedOperationException("Only application stores are found again.");
    }
}
