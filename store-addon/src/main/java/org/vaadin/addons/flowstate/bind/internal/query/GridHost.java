package org.vaadin.addons.flowstate.bind.internal.query;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.editor.Editor;
import com.vaadin.flow.component.grid.editor.EditorCloseEvent;
import com.vaadin.flow.component.grid.editor.EditorCloseListener;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.provider.DataCommunicator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.TypingGuard;
import org.vaadin.addons.flowstate.bind.internal.grid.CellFocus;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.GridInternals;
import org.vaadin.addons.flowstate.internal.vaadin.LazyRows;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;

/**
 * A Grid that a query feeds. It never gets a {@code refreshAll}, which would close its editor. Three things stay behind a
 * row that has changed: the editor and details that the user has entered, until they close, and the cell that has the
 * focus, until that leaves.
 */
final class GridHost<T> extends QueryHost<T, Void> implements EditorCloseListener<T>, CellFocus.FocusListener {
    private static final String ENTERED = GridHost.class.getName() + ".entered";

    final Grid<T> grid;
    private final CellFocus focus;
    // Each with the key that the browser has for its row.
    private final Map<Component, String> behind = new HashMap<>(0);
    private @Nullable QueryBinding<T, Void> fed;
    // Set while the row in the editor has been kept from a newer version.
    private final Registrations closing = new Registrations();

    GridHost(Grid<T> grid) {
        super(grid);
        if (grid instanceof TreeGrid) {
            throw new IllegalArgumentException(
                    "A query gives a flat list, so it cannot feed a TreeGrid. Give that a HierarchicalDataProvider.");
        }
        this.grid = grid;
        focus = new CellFocus(this, grid.getElement());
    }

    @Override
    void feed(QueryBinding<T, Void> binding) {
        grid.setItems(binding);
        fed = binding;
    }

    @Override
    DataCommunicator<T> rows() {
        return grid.getDataCommunicator();
    }

    @Override
    void fetchFromTop() {
        rows().reset();
        grid.scrollToStart();
    }

    @Override
    T sending(T row) {
        grid.getUI().ifPresent(TypingGuard::install);
        LazyRows.renewSelected(grid, row);
        Editor<T> editor = GridInternals.openEditor(grid);
        if (editor == null || !isSameRow(editor.getItem(), row)) {
            return super.sending(row);
        }
        if (closing.isEmpty()) {
            closing.add(editor.addCloseListener(this));
        }
        // The editor finds its row by equals.
        return editor.getItem();
    }

    private boolean isSameRow(T a, T b) {
        return grid.getDataProvider().getId(a).equals(grid.getDataProvider().getId(b));
    }

    @Override
    void redraw(T row) {
        rows().getKeyMapper().refresh(row);
        rebuild(row, cell -> true, false);
    }

    private void rebuild(T row, Predicate<Component> due, boolean send) {
        String key = rows().getKeyMapper().key(row);
        GridInternals.keeping(
                GridInternals.cellColumns(grid),
                key,
                (cell, column) -> !due.test(cell) || staysBehind(cell, key),
                () -> GridInternals.refreshRow(grid, row, send));
    }

    private boolean staysBehind(Component cell, String key) {
        if (ComponentUtil.getData(cell, ENTERED) != null) {
            return true;
        }
        if (focus.isIn(cell)) {
            behind.put(cell, key);
        }
        return focus.isIn(cell);
    }

    @Override
    public void focusMoved() {
        GridInternals.details(grid).stream()
                .filter(details -> focus.isIn(details) && isEditable(details))
                .forEach(details -> ComponentUtil.setData(details, ENTERED, true));
        if (!behind.isEmpty()) {
            PageTree.beforeResponse(grid, this::catchUp);
        }
    }

    private static boolean isEditable(Component part) {
        return (part instanceof HasValue<?, ?> field && !field.isReadOnly())
                || part.getChildren().anyMatch(GridHost::isEditable);
    }

    private void catchUp() {
        Map<Component, String> due = Map.copyOf(behind);
        behind.clear();
        due.forEach((cell, key) -> {
            T row = rows().getKeyMapper().get(key);
            if (row != null && cell.isAttached()) {
                rebuild(row, cell::equals, true);
            }
        });
    }

    @Override
    public void onEditorClose(EditorCloseEvent<T> event) {
        closing.remove();
        // Vaadin is about to send the row as it was edited, which would come after the newer one.
        GridInternals.dropPendingRefreshes(grid, row -> isSameRow(row, event.getItem()));
        requireNonNull(fed).refresh();
    }

    @Override
    void end() {
        closing.remove();
        focus.remove();
    }
}
