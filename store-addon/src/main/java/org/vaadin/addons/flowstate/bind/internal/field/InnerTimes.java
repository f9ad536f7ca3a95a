package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.datetimepicker.DateTimePicker;
import com.vaadin.flow.component.timepicker.TimePicker;
import com.vaadin.flow.shared.Registration;
import java.util.List;

/** Gives a picker in a custom field back the seconds or the century that it cannot show, which it drops when the user merely leaves it. */
final class InnerTimes implements HasValue.ValueChangeListener<HasValue.ValueChangeEvent<?>> {

    private InnerTimes() {}

    static List<Registration> keepIn(HasValue<?, ?> field) {
        return FieldParts.validated(field).stream()
                .filter(part -> part != field
                        && (part instanceof DatePicker || part instanceof TimePicker || part instanceof DateTimePicker))
                .map(part -> part.addValueChangeListener(new InnerTimes()))
                .toList();
    }

    @Override
    @SuppressWarnings("unchecked") // It gets its own value back.
    public void valueChanged(HasValue.ValueChangeEvent<?> event) {
        if (event.isFromClient()
                && FieldParts.isRoundedOff(event.getHasValue(), event.getOldValue(), event.getValue())) {
            ((HasValue<?, Object>) event.getHasValue()).setValue(event.getOldValue());
        }
    }
}
