package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.HasHelper;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.HasValue;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a form shows on a field besides its value. Only what has changed is set, so the field's own settings last. */
final class FieldDecor implements Serializable {
    private static final Wanted NONE = new Wanted(null, null, false, false);
    private static final String WARNING_ATTRIBUTE = "has-warning";
    private static final String HELPER_COLOR = "--vaadin-input-field-helper-color";
    private static final String WARNING_COLOR =
            "var(--flowstate-warning-color, var(--lumo-warning-text-color, light-dark(#8a4b00, #ffc266)))";

    record Wanted(@Nullable String error, @Nullable String warning, boolean required, boolean readOnly)
            implements Serializable {}

    private final HasValue<?, ?> field;
    private Wanted shown = NONE;
    private @Nullable String ownHelper;
    private @Nullable ReadOnlyLock lock;

    FieldDecor(HasValue<?, ?> field) {
        this.field = field;
        if (field instanceof HasValidation validation) {
            // Or the field would clear our error whenever it found nothing wrong by its own lights.
            validation.setManualValidation(true);
        }
    }

    void show(Wanted now) {
        Wanted before = shown;
        shown = now;
        if (!Objects.equals(before.error, now.error) && field instanceof HasValidation validation) {
            validation.setErrorMessage(now.error == null ? "" : now.error);
            validation.setInvalid(now.error != null);
        }
        if (!Objects.equals(before.warning, now.warning) && field instanceof HasHelper helped) {
            if (before.warning == null) {
                ownHelper = helped.getHelperText();
            }
            helped.setHelperText(now.warning == null ? ownHelper : now.warning);
            helped.getElement().setAttribute(WARNING_ATTRIBUTE, now.warning != null);
            helped.getElement().getStyle().set(HELPER_COLOR, now.warning == null ? null : WARNING_COLOR);
        }
        if (before.required != now.required) {
            showRequired(now.required);
        }
        if (now.readOnly && lock == null) {
            lock = new ReadOnlyLock(field);
        } else if (!now.readOnly && lock != null) {
            lock.remove();
            lock = null;
        }
    }

    private void showRequired(boolean required) {
        try {
            field.setRequiredIndicatorVisible(required);
        } catch (UnsupportedOperationException noIndicator) {
            // Some fields have none. The rule holds all the same.
        }
    }

    void release() {
        show(NONE);
        if (field instanceof HasValidation validation) {
            validation.setManualValidation(false);
        }
    }
}
