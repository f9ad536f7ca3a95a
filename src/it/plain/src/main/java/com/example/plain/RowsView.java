package com.example.plain;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

@Route("rows")
@PreserveOnRefresh
public class RowsView extends Main {

    record Row(int id, String name) {}

    static final Store<List<Row>> ROWS = Store.application("rows", () -> rows(0, 300));
    static final Store<Integer> SELECTED = Store.ui("selected", () -> null);

    private static List<Row> rows(int from, int count) {
        return IntStream.range(from, from + count)
                .mapToObj(id -> new Row(id, "Row " + id))
                .toList();
    }

    public RowsView() {
        ListState<Row> rows = ListState.of(ROWS.use(), Row::id);
        State<Integer> selected = SELECTED.use();

        Grid<Row> grid = new Grid<>();
        grid.addColumn(Row::name).setHeader("Name");
        Bind.items(grid, rows);
        Bind.selection(grid, rows, selected);

        Select<Row> select = new Select<>();
        select.setItemLabelGenerator(Row::name);
        Bind.items(select, rows);
        select.setValue(rows.item(1).peek());

        Paragraph status = new Paragraph();
        status.bindText(() -> rows.size().get() + " rows, selected " + selected.get());
        Button rename =
                new Button("Rename", click -> rows.item(150).at(Row::name).set("Renamed"));
        Button append =
                new Button("Append", click -> rows.addAll(rows(rows.size().peek(), 200)));
        add(status, rename, append, select, grid);
    }
}
