package org.vaadin.addons.flowstate.internal.vaadin;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.grid.AbstractGridMultiSelectionModel;
import com.vaadin.flow.component.grid.AbstractGridSingleSelectionModel;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSelectionModel;
import com.vaadin.flow.data.provider.DataCommunicator;
import com.vaadin.flow.data.provider.DataGenerator;
import java.util.Map;

/** What a lazy component's public API lacks for a refresh that disturbs nothing. */
public final class LazyRows {
    private LazyRows() {}

    @SuppressWarnings("unchecked")
    public static <T> DataCommunicator<T> communicatorOf(ComboBoxBase<?, T, ?> box) {
        return (DataCommunicator<T>) requireNonNull(PrivateMember.call(ComboBoxBase.class, "getDataCommunicator", box));
    }

    /** Whether rows are being fetched for the browser, and not for code that has asked a data view for them. */
    public static boolean isSending(DataCommunicator<?> rows) {
        return Boolean.TRUE.equals(PrivateMember.get(DataCommunicator.class, "flushInProgress", rows));
    }

    /** Fetches what is in view again. Unlike a reset, it keeps the components of the rows. */
    public static void fetchAgain(DataCommunicator<?> rows) {
        PrivateMember.call(DataCommunicator.class, "refreshViewport", rows);
        if (!rows.isDefinedSize()) {
            // Makes it forget that it has seen the end.
            rows.setDefinedSize(true);
            rows.setDefinedSize(false);
        }
    }

    /** Builds the components of a row anew, as it is about to be sent. */
    public static <T> void redraw(DataCommunicator<T> rows, T row) {
        DataGenerator<T> generator = requireNonNull(PrivateMember.get(DataCommunicator.class, "dataGenerator", rows));
        rows.getKeyMapper().refresh(row);
        generator.refreshData(row);
    }

    /** If the row is selected, has the selection hold this version of it, and fires no event. */
    public static <T> void renewSelected(Grid<T> grid, T row) {
        GridSelectionModel<T> model = grid.getSelectionModel();
        if (model instanceof AbstractGridSingleSelectionModel<T> && model.isSelected(row)) {
            PrivateMember.set(AbstractGridSingleSelectionModel.class, "selectedItem", model, row);
        } else if (model instanceof AbstractGridMultiSelectionModel<T>) {
            Map<Object, T> selected =
                    requireNonNull(PrivateMember.get(AbstractGridMultiSelectionModel.class, "selected", model));
            selected.replace(grid.getDataProvider().getId(row), row);
        }
    }
}
