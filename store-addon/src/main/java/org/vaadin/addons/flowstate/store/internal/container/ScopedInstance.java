package org.vaadin.addons.flowstate.store.internal.container;

import com.vaadin.flow.component.UI;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;

/** A running store or hook, as its container holds it. */
public abstract class ScopedInstance<H extends Live<?>> implements Serializable {
    public final Recipe<H> recipe;

    /** Set by the container for a member of a family. */
    transient volatile @Nullable Future<?> expiry;

    protected ScopedInstance(Recipe<H> recipe) {
        this.recipe = recipe;
    }

    public abstract H value();

    public abstract StoreInstance<?> store();

    public final boolean isHook() {
        return recipe.isHook();
    }

    public int runs() {
        return 0;
    }

    /** What a hook's last run used. */
    public List<ScopedInstance<?>> dependencies() {
        return List.of();
    }

    /** Someone has asked for it, in this UI if there is one. */
    public abstract void used(@Nullable UI ui);

    /** Someone has signed in to its session, or has been granted more. */
    public void signedIn() {}

    /** A UI that uses a hook uses the stores behind it, whose plugins may need a page to work with. */
    public final void usedThroughHook(UI ui, Set<ScopedInstance<?>> told) {
        if (!isHook()) {
            used(ui);
        }
        for (ScopedInstance<?> dependency : dependencies()) {
            if (told.add(dependency)) {
                dependency.usedThroughHook(ui, told);
            }
        }
    }

    public void end() {
        Engine.of(store()).destroy();
    }

    @Override
    public final String toString() {
        return recipe.toString();
    }
}
