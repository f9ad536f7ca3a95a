package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridMultiSelectionModel;
import com.vaadin.flow.component.grid.GridSingleSelectionModel;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.provider.DataKeyMapper;
import com.vaadin.flow.data.selection.SelectionEvent;
import com.vaadin.flow.data.selection.SelectionListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.shared.Registration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.grid.TreeProvider;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.GridInternals;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** Keeps a Grid's selection and a state of keys in step. Keys, because a selected record goes stale with each edit. */
public final class SelectionBinding<E> implements SelectionListener<Grid<E>, E>, SerializableConsumer<Set<Object>> {
    private static final String ADJUSTING = SelectionBinding.class.getName() + ".adjusting";

    private final Grid<E> grid;
    private final ListState<E> list;
    private final Live<Set<Object>> wanted;
    private final SerializableConsumer<Set<Object>> write;
    private int sent;
    private int confirmed;

    private SelectionBinding(
            Grid<E> grid,
            ListState<E> list,
            SerializableSupplier<Set<?>> keys,
            SerializableConsumer<Set<Object>> write) {
        if (!list.isKeyed()) {
            throw new IllegalStateException(
                    "Cannot bind a selection in " + list + ", which has no keys. Link to it with list(accessor, key).");
        }

        this.grid = grid;
        this.list = list;
        this.write = write;
        // A tree tells of its own rows, since only its roots are in the list.
        boolean tree = grid instanceof TreeGrid;
        wanted = Live.computed(() -> requireKeysOf(list, keys.get()).stream()
                .filter(key -> tree || list.item(key).exists().get())
                .collect(Collectors.<Object>toSet()));
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The state holds the list's keys, or null.
    public static <E, K extends @Nullable Object> Registration single(Grid<E> grid, ListState<E> list, State<K> key) {
        requireMode(grid.getSelectionModel() instanceof GridSingleSelectionModel, list, "SINGLE");
        return new SelectionBinding<>(
                        grid,
                        list,
                        () -> key.get() == null ? Set.of() : Set.of(key.get()),
                        keys -> key.set((K) keys.stream().findFirst().orElse(null)))
                .start();
    }

    @SuppressWarnings("unchecked")
    public static <E, K> Registration multiple(Grid<E> grid, ListState<E> list, State<Set<K>> keys) {
        requireMode(grid.getSelectionModel() instanceof GridMultiSelectionModel, list, "MULTI");
        return new SelectionBinding<>(
                        grid,
                        list,
                        () -> Objects.requireNonNullElse(keys.get(), Set.of()),
                        chosen -> keys.set((Set<K>) chosen))
                .start();
    }

    private static void requireMode(boolean right, ListState<?> list, String mode) {
        if (!right) {
            throw new IllegalStateException("Cannot bind this selection in " + list
                    + ": call setSelectionMode(SelectionMode." + mode + ") on the Grid first.");
        }
    }

    // The compiler cannot tell, since a list does not carry the type of its keys.
    private static Set<?> requireKeysOf(ListState<?> list, Set<?> selected) {
        Object own = list.keys().peek().stream().findFirst().orElse(null);
        for (Object key : selected) {
            if (own != null && own.getClass() != key.getClass() && (isPlain(own) || isPlain(key))) {
                throw new IllegalArgumentException("Cannot bind this selection in " + list + ": its keys are of type "
                        + own.getClass().getSimpleName() + ", and the state holds a "
                        + key.getClass().getSimpleName()
                        + ". Keep the selected item's key in the state.");
            }
        }
        return selected;
    }

    private static boolean isPlain(Object key) {
        return key instanceof Number || key instanceof String || key instanceof UUID;
    }

    private Registration start() {
        Registration following = BindingStart.follow(grid, wanted, this);
        ComponentUtil.setData(grid, SelectionBinding.class, this);
        Grid<E> bound = grid;
        return new Registrations(
                following,
                grid.addSelectionListener(this),
                () -> ComponentUtil.setData(bound, SelectionBinding.class, null));
    }

    @SuppressWarnings("unchecked") // The provider has the Grid's items.
    private @Nullable E find(Object key) {
        if (grid.getDataProvider() instanceof TreeProvider<?> tree) {
            return (E) tree.find(key);
        }
        State<E> item = list.item(key);
        return item.exists().peek() ? item.peek() : null;
    }

    @Override
    public void accept(Set<Object> keys) {
        Set<Object> selected = keysOf(grid.getSelectedItems());
        Set<E> added = keys.stream()
                .filter(key -> !selected.contains(key))
                .flatMap(key -> Stream.ofNullable(find(key)))
                .collect(Collectors.toSet());
        Set<E> removed = grid.getSelectedItems().stream()
                .filter(item -> !keys.contains(list.keyOf(item)) || find(list.keyOf(item)) == null)
                .collect(Collectors.toSet());
        if (!added.isEmpty() || !removed.isEmpty()) {
            sent++;
            adjust(grid, added, removed);
        }
    }

    @Override
    public void selectionChange(SelectionEvent<Grid<E>, E> event) {
        if (ComponentUtil.getData(grid, ADJUSTING) == null) {
            if (event.isFromClient() && confirmed != sent) {
                int asked = sent;
                grid.getElement()
                        .executeJs("return this.selectedItems.map((item) => item?.key).join()")
                        .then(String.class, shown -> answered(asked, shown));
            }
            write.accept(keysOf(event.getAllSelectedItems()));
        }
    }

    // A click that crossed a new selection on the wire has won here and lost there. Each row says whether it is
    // selected.
    private void answered(int asked, String shown) {
        confirmed = asked;
        Set<String> marked = new HashSet<>(List.of(shown.split(",", -1)));
        DataKeyMapper<E> rows = grid.getDataCommunicator().getKeyMapper();
        if (GridInternals.itemsInView(grid).stream()
                .anyMatch(item -> marked.contains(rows.key(item))
                        != grid.getSelectionModel().isSelected(item))) {
            sent++;
            GridInternals.resendRows(grid);
        }
    }

    private Set<Object> keysOf(Set<E> items) {
        Set<Object> keys = new LinkedHashSet<>();
        items.forEach(item -> keys.add(list.keyOf(item)));
        return Collections.unmodifiableSet(keys);
    }

    /** Gives a Grid another data provider, which deselects all, without a bound selection taking that for the user's. */
    static void keeping(Grid<?> grid, Runnable setProvider) {
        unheard(grid, setProvider);
        SelectionBinding<?> bound = ComponentUtil.getData(grid, SelectionBinding.class);
        if (bound != null) {
            bound.accept(bound.wanted.peek());
        }
    }

    /** Deselects the rows that are gone, unless a bound selection has the say. */
    static <E> void rowsChanged(Grid<E> grid, Predicate<E> exists) {
        SelectionBinding<?> bound = ComponentUtil.getData(grid, SelectionBinding.class);
        if (bound == null) {
            Set<E> gone =
                    grid.getSelectedItems().stream().filter(exists.negate()).collect(Collectors.toSet());
            adjust(grid, Set.of(), gone);
        } else if (grid instanceof TreeGrid) {
            bound.accept(bound.wanted.peek());
        }
    }

    private static <E> void adjust(Grid<E> grid, Set<E> added, Set<E> removed) {
        unheard(grid, () -> {
            if (grid.getSelectionModel() instanceof GridMultiSelectionModel<E> model) {
                model.updateSelection(added, removed);
            } else if (!added.isEmpty()) {
                grid.select(added.iterator().next());
            } else if (!removed.isEmpty()) {
                grid.deselectAll();
            }
        });
    }

    private static void unheard(Grid<?> grid, Runnable change) {
        ComponentUtil.setData(grid, ADJUSTING, true);
        try {
            change.run();
        } finally {
            ComponentUtil.setData(grid, ADJUSTING, null);
        }
    }
}
