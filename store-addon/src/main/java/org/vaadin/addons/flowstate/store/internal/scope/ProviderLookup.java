package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.BuildSite;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.store.StoreProvider;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.Recipe;

/**
 * Finds the provider whose own instance a caller should get. A component is built before it has a parent, so whoever
 * builds it names the place that it is meant for, and the answer is checked when it is attached.
 */
public final class ProviderLookup {
    private ProviderLookup() {}

    /** The provider that what is being built now is meant for, if that is known. */
    static @Nullable ProviderScope beingBuilt(UiScope scope) {
        Component place = BuildSite.current();
        if (place == null) {
            return scope.layoutBeingEntered();
        }
        ProviderScope around = around(place);
        return around != null || place.isAttached() ? around : scope.layoutBeingEntered();
    }

    /** The nearest provider that is the component or one of its ancestors, or is around what its overlay belongs to. */
    private static @Nullable ProviderScope around(Component component) {
        StoreProvider found =
                component instanceof StoreProvider provider ? provider : component.findAncestor(StoreProvider.class);
        if (found != null) {
            return ProviderScope.of(found);
        }
        Component origin = Overlays.originOf(component);
        return origin == null ? null : around(origin);
    }

    /** An overlay that is opened without a parent lands in the UI, outside every provider, wherever it was opened from. */
    private static void requireKnownOrigin(Component user, InstanceId id) {
        Component overlay = Overlays.strayAround(user);
        UiScope scope = overlay == null ? null : user.getUI().map(UiScope::find).orElse(null);
        if (overlay != null && scope != null && scope.placed().stream().anyMatch(provider -> provider.provides(id))) {
            throw new IllegalStateException("A StoreProvider in this UI has its own '" + id + "', and this "
                    + overlay.getClass().getSimpleName()
                    + " has no parent that tells whether it is inside it. Create it in"
                    + " StoreProvider.build(view, ...), with the view that opens it.");
        }
    }

    /** Null means: go by scope. */
    public static @Nullable Container ofCaller(Recipe<?> recipe) {
        UI ui = SessionAccess.lockedUi();
        UiScope scope = ui == null ? null : UiScope.find(ui);
        if (scope == null) {
            return null;
        }
        Component place = BuildSite.current();
        if (place != null) {
            return of(place, recipe);
        }
        ProviderScope layout = scope.layoutBeingEntered();
        ProviderScope found = nearest(layout, recipe.id);
        for (ProviderScope other : scope.candidates()) {
            if (other.provides(recipe.id) && (layout == null || !layout.isInside(other))) {
                throw new IllegalStateException("A StoreProvider in this UI has its own " + recipe + ", and use()"
                        + " cannot tell whether the caller is inside it. Call use(component), or build the caller in"
                        + " provider.add(...) or StoreProvider.build(parent, ...).");
            }
        }
        return found;
    }

    public static @Nullable Container of(Component from, Recipe<?> recipe) {
        UI ui = SessionAccess.lockedUi();
        if (ui == null) {
            throw new IllegalStateException("Cannot find " + recipe + " from a component without a current,"
                    + " locked UI. Call use(component) in a request or in UI.access.");
        }
        UiScope scope = UiScope.find(ui);
        ProviderScope start = around(from);
        if (start == null && !from.isAttached() && scope != null) {
            start = beingBuilt(scope);
        }
        ProviderScope found = nearest(start, recipe.id);
        StoreProvider expected = found == null ? null : found.provider;
        if (!from.isAttached() && !from.equals(expected)) {
            checkOnAttach(from, recipe.id, expected, start == null && BuildSite.current() == null);
        } else if (start == null) {
            requireKnownOrigin(from, recipe.id);
        }
        return found;
    }

    private static @Nullable ProviderScope nearest(@Nullable ProviderScope start, InstanceId id) {
        ProviderScope at = start;
        while (at != null && !at.provides(id)) {
            at = at.outer();
        }
        return at;
    }

    /** Fails the first attach if that puts the user inside another provider than the one whose instance it got. */
    private static void checkOnAttach(
            Component user, InstanceId id, @Nullable StoreProvider expected, boolean guessed) {
        AtomicBoolean done = new AtomicBoolean();
        user.getElement().addAttachListener(event -> {
            if (done.getAndSet(true)) {
                return;
            }
            ProviderScope start = around(user);
            if (start == null && guessed) {
                requireKnownOrigin(user, id);
            }
            ProviderScope actual = nearest(start, id);
            if (actual != null && !actual.provider.equals(expected)) {
                throw new IllegalStateException(user.getClass().getSimpleName() + " used '" + id + "' before it was"
                        + " placed inside a StoreProvider that has its own. Build it in provider.add(...) or"
                        + " StoreProvider.build(parent, ...), so that it gets that one.");
            }
        });
    }

    /** Whether a factory only hands back a component that existed before it ran, as {@code () -> panel} does. */
    public static boolean captures(Object factory, Component built) {
        return factory.getClass().isSynthetic()
                && Stream.of(factory.getClass().getDeclaredFields())
                        .anyMatch(field -> field.trySetAccessible() && built.equals(Shape.get(field, factory)));
    }
}
