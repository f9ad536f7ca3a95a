package org.vaadin.addons.flowstate.bind.internal.binding;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.data.provider.ListDataProvider;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.data.selection.MultiSelect;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializablePredicate;
import com.vaadin.flow.shared.Registration;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.FieldRefresh;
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

    private ItemsBinding(Component component, ListState<E> list) {
        this.component = component;
        this.list = list;
        shown = new Shown<>(list);
        provider = new Provider<>(list, shown);
    }

    /** Starts following a list, and hands the component its data provider. */
    public static <E> Registration bind(
            Component component, ListState<E> list, Consumer<ListDataProvider<E>> setProvider) {
        ItemsBinding<E> items = new ItemsBinding<>(component, list);
        Registration registration = BindingStart.atOneMoment(() -> {
            items.shown.show(list.peek());
            return list.subscribeChanges(component, items);
        });
        setProvider.accept(items.provider);
        return registration;
    }

    @Override
    public void accept(Update<List<E>> update) {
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
                List<E> previous = requireNonNull(update.previous());
                if (index < shown.size() && index < previous.size()) {
                    E item = shown.get(index);
                    edited.put(list.keyOf(item), item);
                    all = edited.size() > MOST_ROWS || provider.rearranges(previous.get(index), item);
                }
            }
        }
        if (component instanceof HasValue<?, ?> field) {
            refreshField(field, all, edited.values());
        } else {
            refresh(all, edited.values());
            if (all && component instanceof Grid<?> grid) {
                SelectionBinding.dropMissing(grid, list);
            }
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
    private <V> void refreshField(HasValue<?, V> field, boolean all, Collection<E> edited) {
        V chosen = field.getValue();
        if (chosen == null || field.isEmpty()) {
            refresh(all, edited);
            return;
        }
        FieldRefresh.keepValue(component, field, () -> refresh(all, edited));
        V fresh = (V)
                (field instanceof MultiSelect<?, ?>
                        ? ((Set<E>) chosen)
                                .stream()
                                        .map(this::current)
                                        .filter(Objects::nonNull)
                                        .collect(Collectors.toCollection(LinkedHashSet::new))
                        : current((E) chosen));
        // Setting the value of a ComboBox also overwrites what the user is typing in it.
        if (fresh == null) {
            field.clear();
        } else if (!fresh.equals(field.getValue())) {
            field.setValue(fresh);
        }
    }

    private @Nullable E current(E item) {
        if (!list.isKeyed()) {
            return shown.contains(item) ? item : null;
        }
        State<E> link = list.item(list.keyOf(item));
        return link.exists().peek() ? link.peek() : null;
    }

    /** The version of the list that the component was last told of. It is not serialized, as it may be everyone's. */
    private static final class Shown<E> extends UnsavedList<E> {
        private final ListState<E> list;

        Shown(ListState<E> list) {
            super(List.of());
            this.list = list;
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

    private static final class Provider<E> extends ListDataProvider<E> {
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
            return list.isKeyed() ? list.keyOf(item) : item;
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
