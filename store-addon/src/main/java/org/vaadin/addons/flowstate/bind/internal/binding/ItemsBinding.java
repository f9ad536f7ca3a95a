package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.data.provider.DataProviderListener;
import com.vaadin.flow.data.provider.ListDataProvider;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializablePredicate;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.Choices;
import org.vaadin.addons.flowstate.bind.internal.field.FieldSync;
import org.vaadin.addons.flowstate.bind.internal.field.KeyedOptions;
import org.vaadin.addons.flowstate.bind.internal.grid.GridRows;
import org.vaadin.addons.flowstate.bind.internal.grid.RowSource;
import org.vaadin.addons.flowstate.bind.internal.grid.SparingListener;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Update;

/** Turns the changes of a list into the fewest refreshes of a component's data provider. */
public final class ItemsBinding<E> implements SerializableConsumer<Update<List<E>>> {
    /** Past this many edited rows, one refresh of what is in view is cheaper than one for each. */
    private static final int MOST_ROWS = 100;

    private final Component component;
    private final ListState<E> list;
    private final Shown<E> shown;
    private final Provider<E> provider;
    private @Nullable GridRows<E> rows;

    private ItemsBinding(Component component, ListState<E> list) {
        this.component = component;
        this.list = list;
        shown = new Shown<>(list);
        provider = new Provider<>(list, shown);
    }

    /** Starts following a list, and hands the component its data provider. */
    @SuppressWarnings("unchecked") // The component shows this list.
    public static <E> Registration bind(
            Component component, ListState<E> list, Consumer<ListDataProvider<E>> setProvider) {

        ItemsBinding<E> items = new ItemsBinding<>(component, list);
        Registration registration = BindingStart.atOneMoment(() -> {
            items.shown.show(list.peek());
            return list.subscribeChanges(component, items);
        });
        if (component instanceof Grid<?> grid) {
            SelectionBinding.keeping(grid, () -> setProvider.accept(items.provider));
            items.rows = list.isKeyed() ? new GridRows<>((Grid<E>) grid, items.provider) : null;
        } else if (component instanceof HasValue<?, ?> field && FieldSync.isBound(component)) {
            items.keepValue(field, () -> setProvider.accept(items.provider), List.of());
        } else {
            setProvider.accept(items.provider);
        }
        return items.rows == null ? registration : new Registrations(registration, items.rows);
    }

    /** The list that a Grid is bound to, if any. */
    @SuppressWarnings("unchecked") // The provider has the Grid's items.
    public static <E> @Nullable ListState<E> listOf(Grid<E> grid) {
        return grid.getDataProvider() instanceof Provider<?> bound ? (ListState<E>) bound.list : null;
    }

    @Override
    public void accept(Update<List<E>> update) {
        List<E> before = Objects.requireNonNullElse(update.previous(), List.of());
        shown.show(update.value());
        Map<Object, E> edited = new LinkedHashMap<>();
        boolean all = !list.isKeyed() || update.previous() == null;
        for (Change change : update.changes()) {
            Path path = change.path();
            if (path.size() == 0 || (path.size() == 1 && !(change instanceof Change.Replace))) {
                all = true;
            } else if (!all) {
                // No item has moved so far, or all are refreshed anyway.
                int index = ((Path.Index) change.position().steps().getFirst()).index();
                if (index < shown.size() && index < before.size()) {
                    E item = shown.get(index);
                    edited.put(list.keyOf(item), item);
                    all = edited.size() > MOST_ROWS || provider.rearranges(before.get(index), item);
                }
            }
        }
        if (component instanceof HasValue<?, ?> field) {
            refreshField(field, all, edited.values(), before);
        } else {
            refreshRows(all, edited.values());
        }
    }

    @SuppressWarnings("unchecked") // The Grid shows this list.
    private void refreshRows(boolean all, Collection<E> edited) {
        if (rows == null) {
            refresh(all, edited);
        } else {
            rows.changed(all, edited);
            SparingListener.sparing(provider.spared, () -> refresh(all, edited));
        }
        if (all && component instanceof Grid<?> grid) {
            SelectionBinding.rowsChanged((Grid<E>) grid, item -> provider.newest(item) != null);
        }
    }

    private void refresh(boolean all, Collection<E> edited) {
        if (all) {
            provider.refreshAll();
        } else {
            edited.forEach(provider::refreshItem);
        }
    }

    @SuppressWarnings("unchecked") // The field's value is one of its items, or a set of them.
    private void refreshField(HasValue<?, ?> field, boolean all, Collection<E> edited, List<E> before) {
        // The buttons of a group or a list box are labelled by the items that they were built with.
        boolean relabels = field instanceof ComboBoxBase || field instanceof Select;
        // The binding catches up on attach, before the field has begun to listen again.
        FieldInternals.listenLast(component);
        Runnable refresh = () -> {
            refresh(all || !relabels, edited);
            if (all && field instanceof ComboBoxBase) {
                Choices.items(field, field.getValue())
                        .map(provider::newest)
                        .filter(Objects::nonNull)
                        .forEach(item -> provider.refreshItem((E) item));
            }
        };
        keepValue(field, refresh, before);
    }

    @SuppressWarnings("unchecked") // The field's value is one of its items, or a set of them.
    private <V> void keepValue(HasValue<?, V> field, Runnable refresh, List<E> before) {
        Choices choices = Choices.of(field, null);
        if (choices == null) {
            refresh.run();
            return;
        }
        FieldSync<?> sync = FieldSync.of(component);
        Signal<?> signal = FieldInternals.boundSignal(component);
        V chosen = signal == null ? field.getValue() : (V) signal.peek();
        Runnable keepValue = () -> {
            refresh.run();
            V kept = signal == null ? choices.offered(chosen) : choices.renewed(chosen);
            if (!choices.shows(field, kept)) {
                choices.put(field, kept);
            }
        };
        if (sync != null) {
            sync.refreshOptions(
                    refresh,
                    item -> before.stream().anyMatch(old -> provider.getId(old).equals(provider.getId((E) item))));
        } else {
            FieldInternals.withoutWriting(component, chosen, keepValue);
        }
    }

    /** The version of the list that the component was last told of. It is not serialized, as it may be everyone's. */
    private static final class Shown<E> extends UnsavedList<E> {
        private final ListState<E> list;

        Shown(ListState<E> list) {
            super(List.of());
            this.list = list;
        }

        @Override
        public void add(int index, E item) {
            throw readOnly();
        }

        @Override
        public boolean remove(@Nullable Object item) {
            throw readOnly();
        }

        @Override
        public boolean removeIf(Predicate<? super E> filter) {
            throw readOnly();
        }

        private UnsupportedOperationException readOnly() {
            return new UnsupportedOperationException(
                    "These items are bound to " + list + ". Change that list, and the component follows.");
        }

        void show(@Nullable List<E> version) {
            items = version == null ? List.of() : version;
        }

        @Override
        List<E> items() {
            if (items == null) {
                show(list.peek());
            }
            return super.items();
        }
    }

    private static final class Provider<E> extends ListDataProvider<E> implements KeyedOptions, RowSource<E> {
        private final AtomicBoolean spared = new AtomicBoolean();
        private final ListState<E> list;
        // How the component last asked for rows: an edit that changes a row's place or visibility is more than a row.
        private transient @Nullable Comparator<E> sorting;
        private transient @Nullable Predicate<E> filtering;

        Provider(ListState<E> list, List<E> items) {
            super(items);
            this.list = list;
        }

        @Override
        public Object getId(E item) {
            // A CheckboxGroup asks for null when the browser names an option that has since been replaced.
            return item == null ? this : list.isKeyed() ? list.keyOf(item) : item;
        }

        @Override
        @SuppressWarnings("unchecked") // It is asked for the items of its own field.
        public @Nullable Object newest(Object item) {
            if (!list.isKeyed()) {
                return getItems().contains(item) ? item : null;
            }
            return find(list.keyOf((E) item));
        }

        @Override
        public @Nullable E find(Object key) {
            State<E> link = list.item(key);
            return link.exists().peek() ? link.peek() : null;
        }

        @Override
        public Registration addDataProviderListener(DataProviderListener<E> listener) {
            return super.addDataProviderListener(SparingListener.around(listener, spared));
        }

        @Override
        public Stream<E> fetch(Query<E, SerializablePredicate<E>> query) {
            sorting = query.getInMemorySorting();
            filtering = query.getFilter().orElse(null);
            return super.fetch(query);
        }

        @Override
        public int size(Query<E, SerializablePredicate<E>> query) {
            filtering = query.getFilter().orElse(null);
            return filtering == null && getFilter() == null ? getItems().size() : super.size(query);
        }

        boolean rearranges(E before, E after) {
            return reorders(sorting, before, after)
                    || reorders(getSortComparator(), before, after)
                    || hides(filtering, before, after)
                    || hides(getFilter(), before, after);
        }

        private boolean reorders(@Nullable Comparator<E> order, E before, E after) {
            return order != null && order.compare(before, after) != 0;
        }

        private boolean hides(@Nullable Predicate<E> filter, E before, E after) {
            return filter != null && filter.test(before) != filter.test(after);
        }
    }
}
