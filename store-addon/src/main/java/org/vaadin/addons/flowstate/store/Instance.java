package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import java.io.Serializable;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;

/** A running store or hook, as its container holds it. */
abstract sealed class Instance<H extends Live<?>> implements Running, Serializable permits StoreRun, HookInstance {
    private static final long serialVersionUID = 1L;

    final Definition<H> definition;

    /** Set by the container for a member of a family. */
    transient volatile @Nullable Future<?> expiry;

    Instance(Definition<H> definition) {
        this.definition = definition;
    }

    @Override
    public abstract H value();

    /** Someone has asked for it, in this UI if there is one. */
    abstract void used(@Nullable UI ui);

    /** A UI that uses a hook uses the stores behind it, whose plugins may need a page to work with. */
    void usedThroughHook(UI ui, Set<Instance<?>> told) {
        used(ui);
    }

    abstract void end();

    @Override
    public final String toString() {
        return definition.toString();
    }
}
