package org.vaadin.addons.flowstate.internal.page;

import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;

/** Registrations that end together. Unlike Vaadin's own, they can be removed twice, and new ones can be added then. */
public final class Registrations implements Registration {

    private final List<Registration> parts;

    public Registrations(Registration... parts) {
        this.parts = new ArrayList<>(List.of(parts));
    }

    public void add(Registration part) {
        parts.add(part);
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    @Override
    public void remove() {
        List<Registration> ending = List.copyOf(parts);
        parts.clear();
        ending.forEach(Registration::remove);
    }
}
