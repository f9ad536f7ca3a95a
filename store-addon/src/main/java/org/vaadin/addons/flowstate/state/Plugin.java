package org.vaadin.addons.flowstate.state;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Adds an ability to a store. A plugin is only configuration, so one can serve many stores; what it keeps for one store
 * instance lives in the {@link Extension} that it creates.
 */
@FunctionalInterface
public interface Plugin<T extends @Nullable Object> extends Serializable {

    /**
     * Called once for each new store instance, in the order that the plugins were given. The state must not be written
     * before {@link Extension#start()}.
     */
    Extension<T> attach(StoreInstance<T> store);
}
