package org.vaadin.addons.flowstate.store;

import java.io.Serializable;
import org.vaadin.addons.flowstate.state.Live;

/** A slow load in a hook, from {@link HookContext#useAsync}. Any thread may use it. */
public sealed interface Load<T> extends Serializable permits AsyncSlot, AsyncSlot.Reference {

    /** Where it stands. */
    Live<Async<T>> state();

    /** Loads again, cancelling a load that is under way. */
    void refresh();

    /** Loads again if the last load failed. */
    void retry();
}
