package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.internal.CurrentInstance;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The place that a component under construction is meant for, by which it finds the store providers around it. */
public final class BuildSite {
    private BuildSite() {}

    public static @Nullable Component current() {
        return CurrentInstance.get(Component.class);
    }

    /** Runs code that builds components for a place. */
    public static <R extends @Nullable Object> R at(@Nullable Component place, Supplier<R> code) {
        Component outer = current();
        CurrentInstance.set(Component.class, place);
        try {
            return code.get();
        } finally {
            CurrentInstance.set(Component.class, outer);
        }
    }
}
