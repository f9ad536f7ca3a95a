package org.vaadin.addons.flowstate.store;

import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** A store or hook that is running, as tools see it. From {@link Stores#running()}. */
public sealed interface Running permits RunningStore, RunningHook {

    /** Its name, scope, key and subscriber count. For a store it also leads to the state and the plugins. */
    StoreInstance<?> store();

    /** The store's state, or the hook's result. */
    Live<?> value();

    /** Whether it is a hook. */
    boolean isHook();

    /** How often a hook's function has run; zero for a store. */
    int runs();
}
