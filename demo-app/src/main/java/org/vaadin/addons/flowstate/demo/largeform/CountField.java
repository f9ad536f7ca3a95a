package org.vaadin.addons.flowstate.demo.largeform;

import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Objects;

/** A plain input that can show an error. A browser takes many seconds to start 5,000 web components. */
final class CountField extends Input implements HasValidation {
    private static final int LONGEST = 6;

    CountField(String label) {
        super(ValueChangeMode.EAGER);
        setAriaLabel(label);
        getElement().setAttribute("inputmode", "numeric").setAttribute("maxlength", Integer.toString(LONGEST));
        addValueChangeListener(change -> {
            if (change.getValue().length() > LONGEST) {
                setValue(change.getValue().substring(0, LONGEST));
            }
        });
    }

    @Override
    public void setErrorMessage(String message) {
        getElement().setAttribute("title", message);
    }

    @Override
    public String getErrorMessage() {
        return Objects.toString(getElement().getAttribute("title"), "");
    }

    @Override
    public void setInvalid(boolean invalid) {
        getElement().setAttribute("aria-invalid", Boolean.toString(invalid));
    }

    @Override
    public boolean isInvalid() {
        return "true".equals(getElement().getAttribute("aria-invalid"));
    }
}
