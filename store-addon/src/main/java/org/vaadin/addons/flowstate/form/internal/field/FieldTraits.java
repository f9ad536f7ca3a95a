package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.HasAriaLabel;
import com.vaadin.flow.component.HasLabel;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.ItemLabelGenerator;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.PasswordField;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.Choices;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What a field can tell of itself. Vaadin spreads that over interfaces that a field may or may not have. */
final class FieldTraits {
    private FieldTraits() {}

    static String label(HasValue<?, ?> field) {
        String label = field instanceof HasLabel labelled ? labelled.getLabel() : null;
        if (label != null && !label.isBlank()) {
            return label;
        }
        return field instanceof HasAriaLabel named ? named.getAriaLabel().orElse("") : "";
    }

    /** A custom field calls its default empty, even if that is a number, which does mean something. */
    static boolean mayMeanNothing(HasValue<?, ?> field, @Nullable Object input) {
        return Objects.equals(input, field.getEmptyValue())
                && (input == null
                        || input instanceof String
                        || input instanceof Boolean
                        || input instanceof Collection);
    }

    /** A value of the field in words; empty for a password, and for an object that the field has no label for. */
    static Optional<String> describe(HasValue<?, ?> field, @Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return Optional.of(items.stream()
                    .flatMap(item -> describe(field, item).stream())
                    .collect(Collectors.joining(", ")));
        }
        ItemLabelGenerator<?> labels = switch (field) {
            case ComboBoxBase<?, ?, ?> box -> box.getItemLabelGenerator();
            case Select<?> select -> select.getItemLabelGenerator();
            case RadioButtonGroup<?> group -> group.getItemLabelGenerator();
            case CheckboxGroup<?> group -> group.getItemLabelGenerator();
            default -> null;
        };
        if (value == null || field instanceof PasswordField || (labels == null && Shape.hasParts(value))) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                labels == null
                        ? value.toString()
                        : Values.<ItemLabelGenerator<Object>>cast(labels).apply(value));
    }

    static boolean isInRow(Path path) {
        return path.steps().stream().anyMatch(step -> step instanceof Path.Key || step instanceof Path.Index);
    }

    /** Whether this is a choice field outside any list or map, of which a form has few. */
    static boolean isSoleChoice(HasValue<?, ?> field, Path path) {
        return Choices.of(field, null) != null && path.steps().stream().allMatch(Path.Property.class::isInstance);
    }
}
