package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.listbox.ListBoxBase;
import com.vaadin.flow.data.provider.DataChangeEvent;
import com.vaadin.flow.data.provider.DataProvider;
import com.vaadin.flow.data.provider.DataProviderListener;
import com.vaadin.flow.data.provider.DataViewUtils;
import com.vaadin.flow.function.SerializableComparator;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;

/**
 * Follows the options of a list box. Unlike the other choice fields it gives no sign while it takes new ones, and the
 * browser names a pick by its index, which means another item once they have changed.
 */
final class ListBoxWatch implements DataProviderListener<Object> {
    /** A box that is given the provider that it has drops its comparator first, and gives no other sign. */
    private enum ListOrder implements SerializableComparator<Object> {
        AS_GIVEN;

        @Override
        @SuppressWarnings("UnusedVariable")
        public int compare(Object first, Object second) {
            return 0;
        }
    }

    private final ListBoxBase<?, ?, ?> box;
    private @Nullable DataProvider<?, ?> provider;
    private final Registrations listening = new Registrations();
    // An option that a refresh is about to replace, and one of those that the browser was last sent.
    private @Nullable Component doomed;
    private @Nullable Component sent;
    private int versions;
    private int arrived;

    ListBoxWatch(ListBoxBase<?, ?, ?> box) {
        this.box = box;
    }

    /** Takes note of the options as they are now. */
    @SuppressWarnings("unchecked") // The listener does not look at items.
    void watch() {
        if (listening.isEmpty() || box.getDataProvider() != provider) {
            rest();
            provider = box.getDataProvider();
            listening.add(((DataProvider<Object, ?>) provider).addDataProviderListener(this));
            FieldInternals.listenLast(box);
        }
        if (DataViewUtils.getComponentSortComparator(box).isEmpty()) {
            DataViewUtils.setComponentSortComparator(box, ListOrder.AS_GIVEN);
        }
        Component option = Choices.lastOption(box).orElse(null);
        if (option != sent) {
            sent = option;
            int version = ++versions;
            box.getElement().executeJs("return true").then(answer -> arrived = Math.max(arrived, version));
        }
    }

    /** Lets go of the provider, which may outlive the field. */
    void rest() {
        listening.remove();
    }

    @Override
    public void onDataChange(DataChangeEvent<Object> event) {
        doomed = event instanceof DataChangeEvent.DataRefreshEvent
                ? null
                : Choices.lastOption(box).orElse(null);
    }

    boolean isTakingOptions() {
        return box.getDataProvider() != provider
                || (doomed != null && doomed.getParent().isPresent())
                || Choices.lastOption(box).isEmpty()
                || (box.isEmpty()
                        && DataViewUtils.getComponentSortComparator(box).isEmpty());
    }

    /** The browser's answer queues behind the picks that it made among the old options. In a unit test none comes. */
    boolean isBrowserBehind() {
        return arrived > 0 && arrived < versions;
    }
}
