package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.store.Store;

/** Replaces a whole list of rows, and responds. */
public class WholeList extends InRequest {
    /** Who shows the list. By hand, all spans are removed and built again. */
    public enum Side {
        FLOWSTATE,
        /** Rows that stand for an index, in a list without a key. */
        POSITIONAL,
        BY_HAND,
        GRID
    }

    /** How the next list is made. Filtering and clearing take turns with bringing all rows back. */
    public enum Operation {
        SHUFFLE,
        REVERSE,
        FILTER,
        CLEAR
    }

    record Item(int id, String title) {}

    record Page(List<Item> items) {}

    private static final Store<Page> PAGE = Store.ui("whole-list", () -> new Page(List.of()));

    @Param
    public Side side;

    @Param("SHUFFLE")
    public Operation operation;

    @Param("10000")
    public int size;

    private final Div rows = new Div();
    private final Grid<Item> grid = new Grid<>();
    private List<Item> all = List.of();
    private List<Item> shown = List.of();
    private Consumer<List<Item>> show = items -> {};

    @Override
    void open() {
        all = IntStream.range(0, size).mapToObj(id -> new Item(id, "Row " + id)).toList();
        ListState<Item> items = side == Side.POSITIONAL
                ? PAGE.use().list(Page::items)
                : PAGE.use().list(Page::items, Item::id);
        show = items::set;
        switch (side) {
            case FLOWSTATE, POSITIONAL ->
                Bind.children(rows, items, item -> {
                    Span row = new Span();
                    Bind.text(row, item.at(Item::title));
                    return row;
                });
            case GRID -> {
                grid.addColumn(Item::title);
                Bind.items(grid, items);
                visitor.ui.add(grid);
            }
            case BY_HAND ->
                show = next -> {
                    rows.removeAll();
                    next.forEach(item -> rows.add(new Span(item.title())));
                };
        }
        visitor.ui.add(rows);
        shown = all;
        show.accept(all);
    }

    @Benchmark
    public long replace() {
        List<Item> next = new ArrayList<>(shown.size() < size ? all : shown);
        if (shown.size() == size) {
            switch (operation) {
                case SHUFFLE -> Collections.shuffle(next, random);
                case REVERSE -> Collections.reverse(next);
                case FILTER -> next.removeIf(item -> item.id() % 2 == 0);
                case CLEAR -> next.clear();
            }
        }
        shown = next;
        show.accept(next);
        return visitor.respond();
    }

    @Override
    void check() {
        List<String> titles = side == Side.GRID
                ? grid.getListDataView().getItems().map(Item::title).toList()
                : rows.getElement().getChildren().map(Element::getText).toList();
        Check.that(titles.equals(shown.stream().map(Item::title).toList()), "the rows are in the list's order");
    }
}
