package org.vaadin.addons.flowstate.bind.internal.field;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.ItemLabelGenerator;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.listbox.ListBox;
import com.vaadin.flow.component.listbox.ListBoxBase;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.data.provider.DataCommunicator;
import com.vaadin.flow.data.provider.DataProvider;
import com.vaadin.flow.data.provider.DataViewUtils;
import com.vaadin.flow.data.provider.IdentifierProvider;
import com.vaadin.flow.data.provider.ItemCountChangeEvent;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.data.selection.MultiSelect;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.function.SerializableRunnable;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;

/** The options of a choice field, and how each kind of field takes a value that may not be among them. */
@SuppressWarnings("unchecked") // A field's value is one of its items, or a set of them.
public final class Choices
        implements ComponentEventListener<ItemCountChangeEvent<?>>, ElementDetachListener, SerializableRunnable {
    private final Component component;
    private final @Nullable FieldSync<?> sync;
    private final Registrations awaiting = new Registrations();

    private final @Nullable ListBoxWatch listBox;

    private boolean standsIn;
    private @Nullable String ownPlaceholder;

    private Choices(Component component, @Nullable FieldSync<?> sync) {
        this.component = component;
        this.sync = sync;
        listBox = sync != null && component instanceof ListBoxBase<?, ?, ?> box ? new ListBoxWatch(box) : null;
    }

    /** Null if this is no choice field. */
    public static @Nullable Choices of(HasValue<?, ?> field, @Nullable FieldSync<?> sync) {
        boolean choice = field instanceof ComboBoxBase
                || field instanceof Select
                || field instanceof RadioButtonGroup
                || field instanceof CheckboxGroup
                || field instanceof ListBoxBase;
        return choice ? new Choices((Component) field, sync) : null;
    }

    /** The items of a field's value. */
    public static Stream<Object> items(HasValue<?, ?> field, @Nullable Object value) {
        return field instanceof MultiSelect && value instanceof Set<?> set
                ? ((Set<Object>) set).stream()
                : Stream.ofNullable(value);
    }

    private DataProvider<Object, ?> provider() {
        return (DataProvider<Object, ?>)
                switch (component) {
                    case ComboBoxBase<?, ?, ?> box -> box.getDataProvider();
                    case Select<?> select -> select.getDataProvider();
                    case RadioButtonGroup<?> group -> group.getDataProvider();
                    case CheckboxGroup<?> group -> group.getDataProvider();
                    default -> ((ListBoxBase<?, ?, ?>) component).getDataProvider();
                };
    }

    private Stream<Object> items(@Nullable Object value) {
        return items((HasValue<?, ?>) component, value);
    }

    /** Finds the option for an item. A lazy ComboBox has none, since it is not asked for all. */
    private Function<Object, @Nullable Object> finder() {
        Function<Object, @Nullable Object> all = unfiltered();
        // A ComboBox keeps its value when its data view is filtered.
        Predicate<Object> filter = component instanceof ComboBoxBase
                ? null
                : DataViewUtils.getComponentFilter(component).orElse(null);
        return filter == null
                ? all
                : item -> Optional.ofNullable(all.apply(item)).filter(filter).orElse(null);
    }

    private Function<Object, @Nullable Object> unfiltered() {
        DataProvider<Object, ?> provider = provider();
        if (provider instanceof KeyedOptions keyed) {
            return keyed::newest;
        }
        if (component instanceof ComboBoxBase && !provider.isInMemory()) {
            return item -> null;
        }
        IdentifierProvider<Object> own = ComponentUtil.getData(component, IdentifierProvider.class);
        Function<Object, Object> id = own == null ? provider::getId : own;
        Map<Object, Object> options = new HashMap<>();
        provider.fetch(new Query<>()).forEach(option -> options.put(id.apply(option), option));
        return item -> options.get(id.apply(item));
    }

    private <P> @Nullable P map(@Nullable P value, boolean keepMissing) {
        if (items(value).findAny().isEmpty()) {
            return keepMissing ? value : null;
        }
        Function<Object, @Nullable Object> finder = finder();
        List<Object> mapped = items(value)
                .flatMap(item ->
                        Optional.ofNullable(finder.apply(item))
                                .or(() -> Optional.of(item).filter(any -> keepMissing))
                                .stream())
                .toList();
        return mapped.isEmpty()
                ? null
                : (P) (component instanceof MultiSelect ? new LinkedHashSet<>(mapped) : mapped.getFirst());
    }

    /** The part of a value that is among the options, in their versions; null if none is. */
    public <P> @Nullable P offered(@Nullable P value) {
        return map(value, false);
    }

    /** The whole value, in the options' versions where there are any, since those have the current labels. */
    public <P> @Nullable P renewed(@Nullable P value) {
        return map(value, true);
    }

    /** As {@link #renewed}, if that takes no search. */
    <P> @Nullable P newest(@Nullable P value) {
        return provider() instanceof KeyedOptions ? renewed(value) : value;
    }

    boolean offers(Object item) {
        return finder().apply(item) != null;
    }

    /** While the options are being replaced. A ComboBox has yet to take its new ones. */
    boolean stillOffer(@Nullable Object value) {
        return !(component instanceof ComboBoxBase)
                && items(offered(value)).count() == items(value).count();
    }

    /** Whether a ComboBox already holds these very items, and so need not be disturbed. */
    public boolean shows(HasValue<?, ?> field, @Nullable Object value) {
        Set<Object> holds = Collections.newSetFromMap(new IdentityHashMap<>());
        items(field.getValue()).forEach(holds::add);
        return component instanceof ComboBoxBase
                && items(value).count() == holds.size()
                && items(value).allMatch(holds::contains);
    }

    /** Sets as much of a value as the field can hold. */
    public <P extends @Nullable Object> void put(HasValue<?, P> field, @Nullable P value) {
        if (value == null) {
            field.clear();
        } else if (component instanceof ComboBoxBase<?, ?, ?> box) {
            putInComboBox(box, field, value);
        } else if (component instanceof ListBoxBase && offered(value) == null) {
            field.clear();
        } else {
            field.setValue(value);
        }
        if (sync != null) {
            picked();
            if (!(component instanceof ComboBoxBase) && value != null && !isOnScreen(field, value)) {
                awaitOptions();
                standIn(value);
                if (listBox != null
                        && component.isAttached()
                        && lastOption(component).isEmpty()) {
                    PageTree.beforeResponse(component, this);
                }
            }
        }
    }

    private <P extends @Nullable Object> void putInComboBox(ComboBoxBase<?, ?, ?> box, HasValue<?, P> field, P value) {
        if (provider() instanceof DataCommunicator.EmptyDataProvider
                && items(value).findAny().isPresent()) {
            // Without any provider it refuses every value.
            box.setItems(List.of());
        }
        field.setValue(value);
        if (box instanceof MultiSelect && provider() instanceof KeyedOptions && !shows(field, value)) {
            // It keeps the items that it has if their ids are the same, and with them their old labels.
            field.clear();
            field.setValue(value);
        }
    }

    private boolean isOnScreen(HasValue<?, ?> field, Object value) {
        return items(field.getValue()).count() == items(value).count()
                && (field instanceof MultiSelect
                        || field instanceof ListBox
                        || component.getElement().hasProperty("value"));
    }

    // An empty field says nothing when it gets new options. But then their number changes, or the old ones go.
    @SuppressWarnings("rawtypes")
    private void awaitOptions() {
        if (!awaiting.isEmpty()) {
            return;
        }
        awaiting.add(ComponentUtil.addListener(component, ItemCountChangeEvent.class, (ComponentEventListener) this));
        lastOption(component)
                .ifPresent(option -> awaiting.add(option.getElement().addDetachListener(this)));
    }

    /** A Select names a value that is not among its options in its placeholder. */
    private void standIn(Object missing) {
        if (component instanceof Select<?> select
                && (select.getItemLabelGenerator() != null || select.getItemRenderer() == null)) {
            ItemLabelGenerator<Object> labels = (ItemLabelGenerator<Object>) select.getItemLabelGenerator();
            standsIn = true;
            ownPlaceholder = select.getPlaceholder();
            select.setPlaceholder(labels == null ? missing.toString() : labels.apply(missing));
        }
    }

    static Optional<Component> lastOption(Component component) {
        return component
                .getChildren()
                .filter(child -> !child.getElement().hasAttribute("slot"))
                .reduce((first, second) -> second);
    }

    /** The field holds what it is meant to. */
    void picked() {
        awaiting.remove();
        if (standsIn) {
            standsIn = false;
            ((Select<?>) component).setPlaceholder(ownPlaceholder);
        }
        if (listBox != null) {
            awaitOptions();
            listBox.watch();
        }
    }

    @Override
    public void onComponentEvent(ItemCountChangeEvent<?> event) {
        requireNonNull(sync).displace();
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        requireNonNull(sync).displace();
    }

    // A list box that was emptied and filled in one request may have as many options as before, and then says nothing.
    @Override
    public void run() {
        if (lastOption(component).isPresent()) {
            requireNonNull(sync).displace();
        }
    }

    /** Whether the field is being cleared for new or refreshed options. */
    boolean areBeingReplaced() {
        return listBox != null ? listBox.isTakingOptions() : FieldInternals.isTakingOptions(component);
    }

    /** Whether the browser named an option that the server no longer knows. */
    boolean isLostPick(@Nullable Object value) {
        if (listBox != null) {
            return listBox.isBrowserBehind();
        }
        if (component instanceof MultiSelect) {
            return items(value).anyMatch(Objects::isNull);
        }
        return value == null
                && !(component instanceof ComboBox<?> box && box.isAllowCustomValue())
                && component.getElement().getProperty("value", "").matches("\\d+");
    }

    void watch() {
        if (listBox != null) {
            listBox.watch();
        }
    }

    void rest() {
        if (listBox != null) {
            listBox.rest();
        }
    }
}
