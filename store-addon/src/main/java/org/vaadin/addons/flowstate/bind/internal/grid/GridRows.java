package org.vaadin.addons.flowstate.bind.internal.grid;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.editor.Editor;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.provider.DataGenerator;
import com.vaadin.flow.data.provider.DataKeyMapper;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vaadin.addons.flowstate.bind.internal.field.TypingGuard;
import org.vaadin.addons.flowstate.internal.vaadin.GridInternals;
import org.vaadin.addons.flowstate.internal.vaadin.GridInternals.CellColumn;
import org.vaadin.addons.flowstate.internal.vaadin.LazyRows;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import tools.jackson.databind.node.ObjectNode;

/**
 * Brings a Grid's rows up to date, once for each response. A data provider's events would close the editor, build every
 * component again, and send the versions of one row in any order.
 *
 * <p>Listeners get the newest version of a row at once. The components of an edited row are built again, except the one
 * that the user is in, which waits until the focus has left it.
 */
public final class GridRows<E>
        implements CellFocus.FocusListener,
                DataGenerator<E>,
                SerializableRunnable,
                ElementAttachListener,
                Registration {
    private final Grid<E> grid;
    private final RowSource<E> source;
    private final CellFocus focus;
    private final Registration registrations;

    // By key, and for cells that wait by component: the version that the components were built from.
    private final Map<Object, E> edited = new HashMap<>();
    private final Map<Component, E> waiting = new HashMap<>();
    private boolean rearranged;
    private boolean scheduled;
    private boolean refreshing;

    public GridRows(Grid<E> grid, RowSource<E> source) {
        this.grid = grid;
        this.source = source;
        focus = new CellFocus(this, grid.getElement());
        registrations = Registration.combine(
                focus, grid.addDataGenerator(this), grid.getElement().addAttachListener(this));
        grid.getUI().ifPresent(TypingGuard::install);
    }

    /** False once the Grid has been given other items. */
    private boolean isShown() {
        return source.equals(grid.getDataProvider());
    }

    /** Takes note that these rows were edited, or that any may have been, and have come, gone or moved. */
    public void changed(boolean inOrder, Collection<E> items) {
        if (!isShown()) {
            return;
        }
        if (inOrder) {
            GridInternals.itemsInView(grid).forEach(this::renew);
            renewSelection();
        } else {
            items.forEach(item -> LazyRows.renewSelected(grid, item));
            items.stream()
                    .filter(keys()::has)
                    .map(item -> keys().get(keys().key(item)))
                    .forEach(this::renew);
        }
        followEditor();
        rearranged |= inOrder;
        schedule();
        if (inOrder && grid instanceof TreeGrid) {
            resetTree();
        } else if (inOrder) {
            GridInternals.resendRows(grid);
        }
    }

    private void renewSelection() {
        for (E selected : grid.getSelectedItems()) {
            E newest = source.find(source.getId(selected));
            if (newest != null && newest != selected) {
                LazyRows.renewSelected(grid, newest);
            }
        }
    }

    private void renew(E shown) {
        Object key = source.getId(shown);
        E newest = source.find(key);
        if (newest != null && newest != shown) {
            keys().refresh(newest);
            edited.putIfAbsent(key, shown);
        }
    }

    private DataKeyMapper<E> keys() {
        return grid.getDataCommunicator().getKeyMapper();
    }

    private void followEditor() {
        Editor<E> editor = GridInternals.openEditor(grid);
        E newest = editor == null ? null : source.find(source.getId(editor.getItem()));
        if (editor != null && newest != null) {
            GridInternals.setEditedItem(editor, newest);
        } else if (editor != null && editor.isBuffered()) {
            editor.cancel();
        } else if (editor != null) {
            editor.closeEditor();
        }
    }

    // A tree has no gentler way to take a new shape. It gives its rows new keys, so the cells with fields are carried
    // over.
    private void resetTree() {
        List<Runnable> carried = new ArrayList<>();
        for (CellColumn<E> column : GridInternals.cellColumns(grid)) {
            Map.copyOf(column.cells()).forEach((key, cell) -> {
                E item = keys().get(key);
                if (item != null && source.find(source.getId(item)) != null && Cells.hasField(cell)) {
                    column.cells().remove(key);
                    carried.add(() -> column.cells().put(keys().key(item), cell));
                }
            });
        }
        grid.getDataCommunicator().reset();
        carried.forEach(Runnable::run);
    }

    /** The editor and the details refresh a row with the version that they were opened on. */
    @Override
    public void refreshData(E item) {
        if (!refreshing && isShown()) {
            renew(item);
            followEditor();
            if (!edited.isEmpty()) {
                schedule();
            }
        }
    }

    @Override
    public void generateData(E item, ObjectNode row) {}

    @Override
    public void focusMoved() {
        if (!waiting.isEmpty()) {
            schedule();
        }
    }

    private void schedule() {
        if (!scheduled) {
            scheduled = true;
            PageTree.beforeResponse(grid, this);
        }
    }

    @Override
    public void run() {
        scheduled = false;
        refreshing = true;
        try {
            if (isShown()) {
                refreshRows();
            }
        } finally {
            refreshing = false;
            rearranged = false;
            edited.clear();
            waiting.keySet().removeIf(cell -> !cell.isAttached());
        }
    }

    private void refreshRows() {
        followEditor();
        GridInternals.dropPendingRefreshes(grid, item -> edited.containsKey(source.getId(item)));
        Set<Object> due = new HashSet<>(edited.keySet());
        waiting.forEach((cell, item) -> {
            if (!focus.isIn(cell)) {
                due.add(source.getId(item));
            }
        });
        List<CellColumn<E>> columns = GridInternals.cellColumns(grid);
        for (E shown : GridInternals.itemsInView(grid)) {
            Object key = source.getId(shown);
            E item = source.find(key);
            if (item != null && (rearranged || due.contains(key))) {
                GridInternals.keeping(
                        columns,
                        keys().key(item),
                        (cell, column) -> keeps(cell, column, item),
                        () -> GridInternals.refreshRow(grid, item, !rearranged));
            }
        }
        if (rearranged) {
            GridInternals.resendRows(grid);
        }
    }

    private boolean keeps(Component cell, CellColumn<E> column, E item) {
        E builtFrom = waiting.containsKey(cell) ? waiting.remove(cell) : edited.get(source.getId(item));
        if (rearranged && Cells.hasLostItsItem(cell)) {
            return false;
        }
        if (builtFrom == null) {
            // Only its place can have changed, which a button to move the row may well show.
            return !rearranged || Cells.hasField(cell);
        }
        if (focus.isIn(cell)) {
            waiting.put(cell, builtFrom);
            return true;
        }
        return Cells.followsByItself(cell, column.build(), builtFrom, item);
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        scheduled = false;
        grid.getUI().ifPresent(TypingGuard::install);
    }

    @Override
    public void remove() {
        registrations.remove();
    }
}
