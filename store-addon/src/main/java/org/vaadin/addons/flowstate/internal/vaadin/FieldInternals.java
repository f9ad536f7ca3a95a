package org.vaadin.addons.flowstate.internal.vaadin;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEvent;
import com.vaadin.flow.component.SignalPropertySupport;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.datetimepicker.DateTimePicker;
import com.vaadin.flow.component.listbox.ListBoxBase;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.data.provider.KeyMapper;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.internal.StateNode;
import com.vaadin.flow.internal.nodefeature.ElementPropertyMap;
import com.vaadin.flow.internal.nodefeature.NodeMap;
import com.vaadin.flow.internal.nodefeature.SignalBindingFeature;
import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.local.ValueSignal;
import java.io.Serializable;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** What a field knows of its value and its options, and does not tell through its API. */
public final class FieldInternals {
    private FieldInternals() {}

    /** A choice field clears its value in the middle of taking new options. List boxes give no sign of it. */
    public static boolean isTakingOptions(Component field) {
        return switch (field) {
            case ComboBoxBase<?, ?, ?> box -> {
                Object data = requireNonNull(PrivateMember.get(ComboBoxBase.class, "dataController", box));
                Enum<?> filter = requireNonNull(PrivateMember.get(data.getClass(), "userProvidedFilter", data));
                yield !filter.name().equals("UNDECIDED");
            }
            case Select<?> select -> hasNoKeys(Select.class, select);
            case RadioButtonGroup<?> group -> hasNoKeys(RadioButtonGroup.class, group);
            case CheckboxGroup<?> group -> hasNoKeys(CheckboxGroup.class, group);
            default -> false;
        };
    }

    private static boolean hasNoKeys(Class<?> type, Component field) {
        KeyMapper<?> keys = requireNonNull(PrivateMember.get(type, "keyMapper", field));
        return keys.objects().isEmpty();
    }

    /** Makes a list box or a radio group the last to hear of its data provider's events. Detached, they hear none. */
    public static void listenLast(Component field) {
        if (field instanceof ListBoxBase<?, ?, ?> box) {
            PrivateMember.call(ListBoxBase.class, "setupDataProviderListener", box, box.getDataProvider());
        } else if (field instanceof RadioButtonGroup<?> group) {
            PrivateMember.call(RadioButtonGroup.class, "setupDataProviderListener", group, group.getDataProvider());
        }
    }

    /** Whether one of the event's listeners is running, or has thrown. */
    public static boolean isBeingHeard(ComponentEvent<?> event) {
        return PrivateMember.get(ComponentEvent.class, "unregisterListenerCommand", event) != null;
    }

    /** Sends a property again, although the server believes that the browser has it. No listener hears of it. */
    public static void resend(Element element, String property) {
        StateNode node = element.getNode();
        node.<HashMap<String, Serializable>>getChangeTracker(node.getFeature(ElementPropertyMap.class), HashMap::new)
                .put(property, Unlike.ANY_VALUE);
        node.markAsDirty();
    }

    private enum Unlike {
        ANY_VALUE
    }

    /** The signal of the field's {@code bindValue}, if it has one. */
    public static @Nullable Signal<?> boundSignal(Component field) {
        return field.getElement()
                .getNode()
                .getFeatureIfInitialized(SignalBindingFeature.class)
                .map(bindings -> bindings.getSignal(SignalBindingFeature.VALUE))
                .orElse(null);
    }

    /** Changes a field's value without its {@code bindValue}, if it has one, writing that anywhere. */
    public static <V extends @Nullable Object> void withoutWriting(Component field, V value, Runnable change) {
        Signal<?> signal = boundSignal(field);
        if (signal == null) {
            change.run();
            return;
        }
        SignalBindingFeature bindings = field.getElement().getNode().getFeature(SignalBindingFeature.class);

        SerializableConsumer<?> writer = bindings.getWriteCallback(SignalBindingFeature.VALUE);
        ValueSignal<V> scratch = new ValueSignal<>(value);
        SerializableConsumer<V> toScratch = scratch::set;
        bindings.setBinding(SignalBindingFeature.VALUE, scratch, toScratch);
        try {
            change.run();
        } finally {
            bindings.setBinding(SignalBindingFeature.VALUE, signal, writer);
        }
    }

    /** The signal of the field's {@code bindReadOnly}, if it has one. */
    public static @Nullable Signal<?> readOnlySignal(Component field) {
        Object support = readOnlySupport(field);
        if (support != null) {
            return PrivateMember.get(SignalPropertySupport.class, "signal", support);
        }
        return PrivateMember.call(NodeMap.class, "doGet", properties(field), "readonly")
                        instanceof NodeMap.InternalSignalBinding binding
                ? binding.signal()
                : null;
    }

    /** Overrides {@code bindReadOnly} until its signal next changes, where {@code setReadOnly} would throw. */
    public static void forceReadOnly(Component field, boolean readOnly) {
        Object support = readOnlySupport(field);
        if (support != null) {
            SerializableConsumer<Boolean> apply =
                    requireNonNull(PrivateMember.get(SignalPropertySupport.class, "valueChangeConsumer", support));
            apply.accept(readOnly);
        } else {
            properties(field).setProperty("readonly", readOnly, true);
        }
    }

    private static @Nullable Object readOnlySupport(Component field) {
        return switch (field) {
            case RadioButtonGroup<?> group -> PrivateMember.get(RadioButtonGroup.class, "readonlySupport", group);
            case DateTimePicker picker -> PrivateMember.get(DateTimePicker.class, "readonlySupport", picker);
            default -> null;
        };
    }

    private static ElementPropertyMap properties(Component field) {
        return field.getElement().getNode().getFeature(ElementPropertyMap.class);
    }

    /** Has a custom field hand its value to its parts. */
    public static void presentAgain(CustomField<?> field) {
        PrivateMember.call(CustomField.class, "setPresentationValue", field, new Object[] {field.getValue()});
    }
}
