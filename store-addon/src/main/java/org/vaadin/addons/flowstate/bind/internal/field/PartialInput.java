package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.data.binder.HasValidator;
import com.vaadin.flow.data.binder.ValidationStatusChangeEvent;
import com.vaadin.flow.data.binder.ValidationStatusChangeListener;
import com.vaadin.flow.shared.Registration;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;

/** Knows of input in the parts of a custom field, which may have left the value of the whole as it was. */
final class PartialInput
        implements HasValue.ValueChangeListener<HasValue.ValueChangeEvent<?>>, ValidationStatusChangeListener<Object> {
    private final CustomField<?> field;
    private boolean entered;

    @SuppressWarnings("unchecked") // The listener does not look at the event's value.
    PartialInput(CustomField<?> field, Registrations listening) {
        this.field = field;
        FieldParts.of(field).skip(1).forEach(part -> {
            listening.add(part.addValueChangeListener(this));
            Registration status = part instanceof HasValidator
                    ? ((HasValidator<Object>) part).addValidationStatusChangeListener(this)
                    : null;
            if (status != null) {
                listening.add(status);
            }
        });
    }

    @Override
    public void valueChanged(HasValue.ValueChangeEvent<?> event) {
        entered |= event.isFromClient();
    }

    @Override
    public void validationStatusChanged(ValidationStatusChangeEvent<Object> event) {
        entered |= !event.getNewStatus();
    }

    /** Has the parts show the field's value again, which setting the same value would not. */
    void drop() {
        if (entered) {
            entered = false;
            FieldInternals.presentAgain(field);
        }
    }
}
