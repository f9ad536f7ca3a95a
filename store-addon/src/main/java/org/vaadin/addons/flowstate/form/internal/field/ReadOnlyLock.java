package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.dom.PropertyChangeEvent;
import com.vaadin.flow.dom.PropertyChangeListener;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.FieldParts;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;

/** Holds a field and the fields in it read-only, over any {@code bindReadOnly}, and then gives each its own say back. */
final class ReadOnlyLock implements PropertyChangeListener, Registration {
    private record LockedPart(HasValue<?, ?> field, boolean wasReadOnly) implements Serializable {}

    private final List<LockedPart> parts;
    private final Registrations listeners = new Registrations();

    ReadOnlyLock(HasValue<?, ?> field) {
        parts = FieldParts.of(field)
                .map(part -> new LockedPart(part, part.isReadOnly()))
                .toList();
        parts.forEach(part -> set(part.field, true));
        for (LockedPart part : parts) {
            if (part.field instanceof Component component) {
                listeners.add(component.getElement().addPropertyChangeListener("readonly", this));
            }
        }
    }

    private static @Nullable Signal<?> signal(HasValue<?, ?> field) {
        return field instanceof Component component ? FieldInternals.readOnlySignal(component) : null;
    }

    private static void set(HasValue<?, ?> field, boolean readOnly) {
        if (signal(field) != null) {
            FieldInternals.forceReadOnly((Component) field, readOnly);
        }
        if (field.isReadOnly() != readOnly) {
            field.setReadOnly(readOnly);
        }
    }

    // A plain setReadOnly(false) is a program's way to exempt a field. A signal knows nothing of the form.
    @Override
    public void propertyChange(PropertyChangeEvent event) {
        if (parts.stream().anyMatch(part -> signal(part.field) != null)) {
            parts.stream().filter(part -> !part.field.isReadOnly()).forEach(part -> set(part.field, true));
        }
    }

    @Override
    public void remove() {
        listeners.remove();
        // The whole comes last, since a DateTimePicker decides for its parts.
        for (LockedPart part : parts.reversed()) {
            Signal<?> signal = signal(part.field);
            set(part.field, signal == null ? part.wasReadOnly : Objects.equals(signal.peek(), true));
        }
    }
}
