package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.internal.nodefeature.SignalBindingFeature;
import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.local.ValueSignal;

/** A Select and its kin clear their value whenever their items are refreshed. This keeps that from reaching any state. */
public final class FieldRefresh {

    /** Set on a field while it is cleared and put back. Forms look for it, and take those changes for no edit. */
    private static final String REFRESHING = "flowstate.refreshing";

    private FieldRefresh() {}

    public static boolean isRefreshing(HasValue<?, ?> field) {
        return field instanceof Component component && ComponentUtil.getData(component, REFRESHING) != null;
    }

    public static <V> void keepValue(Component component, HasValue<?, V> field, Runnable refresh) {
        V value = field.getValue();
        SignalBindingFeature bindings = component.getElement().getNode().getFeature(SignalBindingFeature.class);
        Signal<?> signal = bindings.getSignal(SignalBindingFeature.VALUE);
        SerializableConsumer<?> writer = bindings.getWriteCallback(SignalBindingFeature.VALUE);
        if (signal != null) {
            ValueSignal<V> scratch = new ValueSignal<>(value);
            SerializableConsumer<V> toScratch = scratch::set;
            bindings.setBinding(SignalBindingFeature.VALUE, scratch, toScratch);
        }
        ComponentUtil.setData(component, REFRESHING, true);
        try {
            refresh.run();
            if (field.isEmpty()) {
                field.setValue(value);
            }
        } finally {
            ComponentUtil.setData(component, REFRESHING, null);
            if (signal != null) {
                bindings.setBinding(SignalBindingFeature.VALUE, signal, writer);
            }
        }
    }
}
