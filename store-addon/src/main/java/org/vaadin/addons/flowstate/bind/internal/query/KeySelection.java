package org.vaadin.addons.flowstate.bind.internal.query;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSingleSelectionModel;
import com.vaadin.flow.data.selection.SelectionEvent;
import com.vaadin.flow.data.selection.SelectionListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Keeps a lazy Grid's selection and a key in step. The row of a key is selected once it has been fetched. */
final class KeySelection<T, K extends @Nullable Object>
        implements SelectionListener<Grid<T>, T>, SerializableConsumer<K> {
    private final Grid<T> grid;
    private final QueryBinding<T, ?> binding;
    private final State<K> key;
    private final Registration listening;
    private boolean adjusting;

    KeySelection(Grid<T> grid, QueryBinding<T, ?> binding, State<K> key) {
        if (!(grid.getSelectionModel() instanceof GridSingleSelectionModel)) {
            throw new IllegalStateException("Cannot bind the selection to " + key
                    + ": call setSelectionMode(SelectionMode.SINGLE) on the Grid first.");
        }
        this.grid = grid;
        this.binding = binding;
        this.key = key;
        listening = new Registrations(grid.addSelectionListener(this), key.subscribe(grid, this));
        show();
    }

    @Override
    public void accept(K changed) {
        show();
    }

    void show() {
        Object wanted = key.peek();
        if (Objects.equals(wanted, selectedKey())) {
            return;
        }
        adjusting = true;
        try {
            binding.held().all().stream()
                    .filter(row -> binding.getId(row).equals(wanted))
                    .findFirst()
                    .ifPresentOrElse(grid::select, grid::deselectAll);
        } finally {
            adjusting = false;
        }
    }

    private @Nullable Object selectedKey() {
        return grid.getSelectionModel()
                .getFirstSelectedItem()
                .map(binding::getId)
                .orElse(null);
    }

    @Override
    public void selectionChange(SelectionEvent<Grid<T>, T> event) {
        if (!adjusting) {
            try {
                key.set(Values.<K>cast(selectedKey()));
            } finally {
                // The write may have been refused, or taken back by a subscriber.
                show();
            }
        }
    }

    void end() {
        listening.remove();
    }
}
