package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridMultiSelectionModel;
import com.vaadin.flow.component.grid.GridSingleSelectionModel;
import com.vaadin.flow.data.selection.SelectionEvent;
import com.vaadin.flow.data.selection.SelectionListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.shared.Registration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** Keeps a Grid's selection and a state of keys in step. Keys, because a selected record goes stale with each edit. */
public final class SelectionBinding<E> implements SelectionListener<Grid<E>, E>, SerializableConsumer<Set<Object>> {
    private static final String ADJUSTING = SelectionBinding.class.getName() + ".adjusting";

    private final Grid<E> grid;
    private final ListState<E> list;
    private final SerializableConsumer<Set<Object>> write;

    private SelectionBinding(Grid<E> grid, ListState<E> list, SerializableConsumer<Set<Object>> write) {
        this.grid = grid;
        this.list = list;
        this.write = write;
    }

    @SuppressWarnings({"unchecked", "NullAway"})
    public // The state holds the list's keys, or null.
    static <E, K extends @Nullable Object> Registration single(Grid<E> grid, ListState<E> list, State<K> key) {
        requireMode(grid.getSelectionModel() instanceof GridSingleSelectionModel, list, "SINGLE");
        return new SelectionBinding<>(
                        grid,
                        list,
                        keys -> key.set((K) keys.stream().findFirst().orElse(null)))
                .start(() -> key.get() == null ? Set.of() : Set.of(key.get()));
    }

    @SuppressWarnings("unchecked")
    public static <E, K> Registration multiple(Grid<E> grid, ListState<E> list, State<Set<K>> keys) {
        requireMode(grid.getSelectionModel() instanceof GridMultiSelectionModel, list, "MULTI");
        return new SelectionBinding<>(grid, list, chosen -> keys.set((Set<K>) chosen))
                .start(() -> Objects.requireNonNullElse(keys.get(), Set.of()));
    }

    private static void requireMode(boolean right, ListState<?> list, String mode) {
        if (!right) {
            throw new IllegalStateException("Cannot bind this selection in " + list
                    + ": call setSelectionMode(SelectionMode." + mode + ") on the Grid first.");
        }
    }

    private Registration start(SerializableSupplier<Set<?>> wanted) {
        ListState<E> items = list;
        items.keys();
        Live<Set<Object>> present = Live.computed(() -> wanted.get().stream()
                .filter(key -> items.item(key).exists().get())
                .collect(Collectors.<Object>toSet()));
        Registration following = BindingStart.follow(grid, present, this);
        ComponentUtil.setData(grid, SelectionBinding.class, this);
        Grid<E> bound = grid;
        return Registration.combine(
                following,
                grid.addSelectionListener(this),
                () -> ComponentUtil.setData(bound, SelectionBinding.class, null));
    }

    @Override
    public void accept(Set<Object> keys) {
        Set<Object> selected = keysOf(grid.getSelectedItems());
        adjust(
                grid,
                keys.stream()
                        .filter(key -> !selected.contains(key))
                        .map(key -> list.item(key).peek())
                        .collect(Collectors.toSet()),
                grid.getSelectedItems().stream()
                        .filter(item -> !keys.contains(list.keyOf(item)))
                        .collect(Collectors.toSet()));
    }

    @Override
    public void selectionChange(SelectionEvent<Grid<E>, E> event) {
        if (ComponentUtil.getData(grid, ADJUSTING) == null) {
            write.accept(keysOf(event.getAllSelectedItems()));
        }
    }

    private Set<Object> keysOf(Set<E> items) {
        Set<Object> keys = new LinkedHashSet<>();
        items.forEach(item -> keys.add(list.keyOf(item)));
        return Collections.unmodifiableSet(keys);
    }

    /** Deselects the rows whose items have left the list, unless a bound selection has the say. */
    @SuppressWarnings("unchecked") // The Grid shows this list.
    static <E> void dropMissing(Grid<?> shown, ListState<E> list) {
        if (ComponentUtil.getData(shown, SelectionBinding.class) != null) {
            return;
        }
        Grid<E> grid = (Grid<E>) shown;
        adjust(
                grid,
                Set.of(),
                grid.getSelectedItems().stream()
                        .filter(item -> list.isKeyed()
                                ? !list.item(list.keyOf(item)).exists().peek()
                                : !Objects.requireNonNullElse(list.peek(), List.of())
                                        .contains(item))
                        .collect(Collectors.toSet()));
    }

    private static <E> void adjust(Grid<E> grid, Set<E> added, Set<E> removed) {
        ComponentUtil.setData(grid, ADJUSTING, true);
        try {
            if (grid.getSelectionModel() instanceof GridMultiSelectionModel<E> model) {
                model.updateSelection(added, removed);
            } else if (!added.isEmpty()) {
                grid.select(added.iterator().next());
            } else if (!removed.isEmpty()) {
                grid.deselectAll();
            }
        } finally {
            ComponentUtil.setData(grid, ADJUSTING, null);
        }
    }
}
