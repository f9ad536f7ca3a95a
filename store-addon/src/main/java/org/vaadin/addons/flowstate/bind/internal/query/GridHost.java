package org.vaadin.addons.flowstate.bind.internal.query;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.editor.EditorCloseEvent;
import com.vaadin.flow.component.grid.editor.EditorCloseListener;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.provider.DataCommunicator;
import com.vaadin.flow.shared.Registration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.TypingGuard;
import org.vaadin.addons.flowstate.internal.vaadin.LazyRows;

/** A Grid that a query feeds. It never gets a {@code refreshAll}, which would close its editor. */
final class GridHost<T> extends QueryHost<T, Void> implements EditorCloseListener<T> {
    final Grid<T> grid;
    private @Nullable QueryBinding<T, Void> fed;
    // Set while the row in the editor has been kept from a newer version.
    private @Nullable Registration closing;

    GridHost(Grid<T> grid) {
        super(grid);
        this.grid = grid;
        if (grid instanceof TreeGrid) {
            throw new IllegalArgumentException(
                    "A query gives a flat list, so it cannot feed a TreeGrid. Give that a HierarchicalDataProvider.");
        }
    }

    @Override
    void feed(QueryBinding<T, Void> binding) {
        grid.setItems(binding);
        grid.getElement().setProperty("flowstateRows", true);
        fed = binding;
    }

    @Override
    DataCommunicator<T> rows() {
        return grid.getDataCommunicator();
    }

    @Override
    void fetchAgain() {
        // To redraw any one row now would make Vaadin build the editor's fields anew, for that row.
        if (grid.getEditor().isOpen()) {
            rows().reset();
        } else {
            super.fetchAgain();
        }
    }

    @Override
    void fetchFromTop() {
        rows().reset();
        grid.scrollToStart();
    }

    @Override
    T sending(T row) {
        grid.getUI().ifPresent(TypingGuard::install);
        T edited = grid.getEditor().getItem();
        if (edited != null
                && grid.getDataProvider()
                        .getId(edited)
                        .equals(grid.getDataProvider().getId(row))) {
            // The editor finds its row by equals.
            if (closing == null) {
                closing = grid.getEditor().addCloseListener(this);
            }
            return edited;
        }
        LazyRows.renewSelected(grid, row);
        return edited == null ? super.sending(row) : row;
    }

    @Override
    public void onEditorClose(EditorCloseEvent<T> event) {
        end();
        requireNonNull(fed).fetchAgain();
        // Vaadin is about to send the row as it was edited, which would come after the newer one.
        rows().reset();
    }

    @Override
    void end() {
        if (closing != null) {
            closing.remove();
            closing = null;
        }
    }
}
