package org.vaadin.addons.flowstate.internal.vaadin;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.editor.Editor;
import com.vaadin.flow.component.grid.editor.EditorImpl;
import com.vaadin.flow.data.provider.AbstractComponentDataGenerator;
import com.vaadin.flow.data.provider.CompositeDataGenerator;
import com.vaadin.flow.data.provider.DataCommunicator;
import com.vaadin.flow.data.provider.DataGenerator;
import com.vaadin.flow.data.provider.KeyMapper;
import com.vaadin.flow.data.renderer.ComponentDataGenerator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The ways to refresh a Grid that spare its editor and the components in its cells. */
public final class GridInternals {
    private GridInternals() {}

    /** The component that a column, or the details, show for each row's key. */
    public record CellColumn<E>(Map<String, Component> cells, Function<E, Component> build) {}

    /** Whether this is one of the two listeners by which a Grid closes its editor and drops all its components. */
    public static boolean isGridsOwn(Object dataListener) {
        Class<?> host = dataListener.getClass().getNestHost();
        return host == Grid.class || host == DataCommunicator.class;
    }

    /** The items that the browser has keys for. */
    public static <E> List<E> itemsInView(Grid<E> grid) {
        return List.copyOf(((KeyMapper<E>) grid.getDataCommunicator().getKeyMapper()).objects());
    }

    /** Fetches and sends the rows in view again, with the components that they have. */
    public static void resendRows(Grid<?> grid) {
        PrivateMember.call(Grid.class, "refreshViewport", grid);
    }

    /** Null if none is open. Asking the Grid would create one, and with it a request for each click. */
    public static <E> @Nullable Editor<E> openEditor(Grid<E> grid) {
        Editor<E> editor = PrivateMember.get(Grid.class, "editor", grid);
        return editor instanceof EditorImpl && editor.isOpen() ? editor : null;
    }

    /** An editor finds its row by {@code equals}, and so loses a record that changes. */
    public static <E> void setEditedItem(Editor<E> editor, @Nullable E item) {
        PrivateMember.set(EditorImpl.class, "edited", editor, item);
    }

    /** Forgets the refreshes of these rows that wait to be sent. They are kept in a set, so any version might win. */
    public static <E> void dropPendingRefreshes(Grid<E> grid, Predicate<E> which) {
        Set<E> pending =
                requireNonNull(PrivateMember.get(DataCommunicator.class, "updatedData", grid.getDataCommunicator()));
        pending.removeIf(which);
    }

    /** Builds the components of a row anew and, if asked to, sends the row. */
    public static <E> void refreshRow(Grid<E> grid, E item, boolean send) {
        // An open editor would build its fields again, and for whichever row this is.
        Editor<E> editor = openEditor(grid);
        E edited = editor == null ? null : editor.getItem();
        if (editor != null) {
            setEditedItem(editor, null);
        }
        try {
            if (send) {
                grid.getDataCommunicator().refresh(item);
            } else {
                rowGenerator(grid).refreshData(item);
            }
        } finally {
            if (editor != null) {
                setEditedItem(editor, edited);
            }
        }
    }

    /** Runs a refresh of the row with this key, which leaves alone the cells that are to be kept. */
    public static <E> void keeping(
            List<CellColumn<E>> columns, String key, BiPredicate<Component, CellColumn<E>> keeps, Runnable refresh) {
        List<Runnable> kept = new ArrayList<>();
        try {
            for (CellColumn<E> column : columns) {
                Component cell = column.cells().get(key);
                if (cell != null && keeps.test(cell, column)) {
                    column.cells().remove(key);
                    kept.add(() -> column.cells().put(key, cell));
                }
            }
            refresh.run();
        } finally {
            kept.forEach(Runnable::run);
        }
    }

    private static <E> DataGenerator<E> rowGenerator(Grid<E> grid) {
        return requireNonNull(PrivateMember.get(Grid.class, "gridDataGenerator", grid));
    }

    /** A refresh leaves alone a component that is out of its map for that time. */
    public static <E> List<CellColumn<E>> cellColumns(Grid<E> grid) {
        List<CellColumn<E>> columns = new ArrayList<>();
        collect(rowGenerator(grid), columns);
        collect(PrivateMember.get(Grid.class, "itemDetailsDataGenerator", grid), columns);
        return columns;
    }

    /** The components of the open details. */
    public static <E> List<Component> details(Grid<E> grid) {
        List<CellColumn<E>> columns = new ArrayList<>();
        collect(PrivateMember.get(Grid.class, "itemDetailsDataGenerator", grid), columns);
        return columns.stream()
                .flatMap(column -> column.cells().values().stream())
                .toList();
    }

    private static <E> void collect(@Nullable DataGenerator<E> generator, List<CellColumn<E>> columns) {
        if (generator instanceof CompositeDataGenerator<E> composite) {
            Set<DataGenerator<E>> parts =
                    requireNonNull(PrivateMember.get(CompositeDataGenerator.class, "dataGenerators", composite));
            parts.forEach(part -> collect(part, columns));
        } else if (generator instanceof ComponentDataGenerator<E> components) {
            Map<String, Component> cells = requireNonNull(
                    PrivateMember.get(AbstractComponentDataGenerator.class, "renderedComponents", components));
            columns.add(new CellColumn<>(cells, components.getComponentRenderer()::createComponent));
        }
    }
}
