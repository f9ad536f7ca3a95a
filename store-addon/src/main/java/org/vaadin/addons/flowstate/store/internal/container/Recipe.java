package org.vaadin.addons.flowstate.store.internal.container;

import java.io.Serializable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.store.Definition;
import org.vaadin.addons.flowstate.store.Hook;

/** What a container needs of a definition in order to run it, and applications do not see. */
public abstract class Recipe<H extends Live<?>> implements Serializable {
    public final Definition<H> definition;
    public final InstanceId id;
    public final Declaration declaration;

    protected Recipe(Definition<H> definition, InstanceId id, Declaration declaration) {
        this.definition = definition;
        this.id = id;
        this.declaration = declaration;
    }

    /** Starts an instance in a container, under an id that is another definition's if this one replaces it. */
    protected abstract ScopedInstance<H> start(Container container, InstanceId as);

    final boolean isHook() {
        return definition instanceof Hook;
    }

    @Override
    public final String toString() {
        return (isHook() ? "hook '" : "store '") + id + "'";
    }
}
