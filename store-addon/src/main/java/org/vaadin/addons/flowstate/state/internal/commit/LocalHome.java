package org.vaadin.addons.flowstate.state.internal.commit;

import java.beans.Introspector;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** The home of state that lives in no scope. */
public record LocalHome(String name) implements StoreHome {

    public static LocalHome of(@Nullable Object value) {
        String type = value == null || Shape.of(value.getClass()).isLeaf()
                ? ""
                : value.getClass().getSimpleName();
        return new LocalHome(type.isEmpty() ? "state" : Introspector.decapitalize(type));
    }

    @Override
    public Scope scope() {
        return Scope.LOCAL;
    }
}
