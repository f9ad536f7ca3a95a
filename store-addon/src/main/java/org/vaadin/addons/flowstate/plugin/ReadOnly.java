package org.vaadin.addons.flowstate.plugin;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Write;

/**
 * Lets a store be written only by {@linkplain Action actions}, so that its links can be handed to any view. Plugins that
 * write under an {@linkplain Commit#origin() origin} of their own, such as undo and persistence, still can.
 */
public final class ReadOnly {
    private ReadOnly() {}

    /** Refuses every other write. */
    public static <T extends @Nullable Object> Plugin<T> plugin() {
        return store -> new ActionsOnly<T>();
    }

    private record ActionsOnly<T extends @Nullable Object>() implements Extension<T> {
        @Override
        public void beforeWrite(Write<T> write) {
            if (write.action().isEmpty() && write.origin().equals(Commit.LOCAL)) {
                write.refuse(write.target(), "the store is read-only. Change it through one of its actions.");
            }
        }
    }
}
