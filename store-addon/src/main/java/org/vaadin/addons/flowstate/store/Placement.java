package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.internal.CurrentInstance;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the provider whose own instance a caller should get. A component is built before it has a parent, so whoever
 * builds it names the place that it is meant for, and the answer is checked when it is attached.
 */
final class Placement {
    private Placement() {}

    /** Runs code that builds components for a place. The bindings do the same, through the same current instance. */
    static <R extends @Nullable Object> R at(Component place, Supplier<R> code) {
        Component outer = CurrentInstance.get(Component.class);
        CurrentInstance.set(Component.class, place);
        try {
            return code.get();
        } finally {
            CurrentInstance.set(Component.class, outer);
        }
    }

    /** The provider that what is being built now is meant for, if that is known. */
    static @Nullable StoreProvider beingBuilt(UiScope scope) {
        Component place = CurrentInstance.get(Component.class);
        if (place == null) {
            return scope.layoutBeingEntered();
        }
        StoreProvider around = around(place);
        return around != null || place.isAttached() ? around : scope.layoutBeingEntered();
    }

    /** The nearest provider that is the component or one of its ancestors. */
    static @Nullable StoreProvider around(Component component) {
        return component instanceof StoreProvider provider ? provider : component.findAncestor(StoreProvider.class);
    }

    /** Null means: go by scope. */
    static @Nullable Container ofCaller(Definition<?> definition) {
        UI ui = Stores.lockedUi();
        UiScope scope = ui == null ? null : UiScope.find(ui);
        if (scope == null) {
            return null;
        }
        Component place = CurrentInstance.get(Component.class);
        if (place != null) {
            return of(place, definition);
        }
        StoreProvider layout = scope.layoutBeingEntered();
        StoreProvider found = nearest(layout, definition.id());
        for (StoreProvider other : scope.candidates()) {
            if (other.provides(definition.id()) && (layout == null || !layout.isInside(other))) {
                throw new IllegalStateException("A StoreProvider in this UI has its own " + definition + ", and use()"
                        + " cannot tell whether the caller is inside it. Call use(component), or build the caller in"
                        + " provider.add(...) or StoreProvider.build(parent, ...).");
            }
        }
        return found == null ? null : found.container();
    }

    static @Nullable Container of(Component from, Definition<?> definition) {
        UI ui = Stores.lockedUi();
        if (ui == null) {
            throw new IllegalStateException("Cannot find " + definition + " from a component without a current,"
                    + " locked UI. Call use(component) in a request or in UI.access.");
        }
        UiScope scope = UiScope.find(ui);
        StoreProvider start = around(from);
        if (start == null && !from.isAttached() && scope != null) {
            start = beingBuilt(scope);
        }
        StoreProvider found = nearest(start, definition.id());
        if (!from.isAttached() && !from.equals(found)) {
            from.getElement().addAttachListener(new Check(from, definition.id(), found));
        }
        return found == null ? null : found.container();
    }

    private static @Nullable StoreProvider nearest(@Nullable StoreProvider start, Id id) {
        StoreProvider at = start;
        while (at != null && !at.provides(id)) {
            at = at.outer();
        }
        return at;
    }

    private static final class Check implements ElementAttachListener {
        private static final long serialVersionUID = 1L;

        private final Component user;
        private final Id id;
        private final @Nullable StoreProvider expected;
        private boolean done;

        Check(Component user, Id id, @Nullable StoreProvider expected) {
            this.user = user;
            this.id = id;
            this.expected = expected;
        }

        @Override
        public void onAttach(ElementAttachEvent event) {
            boolean first = !done;
            done = true;
            StoreProvider actual = first ? nearest(around(user), id) : null;
            if (actual != null && !actual.equals(expected)) {
                throw new IllegalStateException(user.getClass().getSimpleName() + " used '" + id + "' before it was"
                        + " placed inside a StoreProvider that has its own. Build it in provider.add(...) or"
                        + " StoreProvider.build(parent, ...), so that it gets that one.");
            }
        }
    }
}
