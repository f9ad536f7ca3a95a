package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.shared.Registration;
import java.util.List;

/** Several registrations as one. Unlike Vaadin's own, it can be removed twice. */
public final class Bindings implements Registration {
    private List<Registration> parts;

    public Bindings(Registration... parts) {
        this.parts = List.of(parts);
    }

    @Override
    public void remove() {
        List<Registration> ending = parts;
        parts = List.of();
        ending.forEach(Registration::remove);
    }
}
