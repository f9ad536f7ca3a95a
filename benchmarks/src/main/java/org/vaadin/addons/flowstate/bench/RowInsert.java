package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.store.Store;

/** Inserts a row in the middle of a list of spans, responds, removes it, and responds again. */
public class RowInsert extends InRequest {
    /** Who keeps the spans in step with the list. */
    public enum Side {
        FLOWSTATE,
        BY_HAND
    }

    record Item(int id, String title) {}

    record Page(List<Item> items) {}

    @Param
    public Side side;

    @Param("10000")
    public int size;

    private final Div rows = new Div();
    private Consumer<Item> insert = item -> {};
    private Consumer<Item> remove = item -> {};
    private int inserted;

    @Override
    void open() {
        List<Item> loaded = IntStream.range(0, size)
                .mapToObj(id -> new Item(id, "Row " + id))
                .toList();
        int middle = size / 2;
        switch (side) {
            case FLOWSTATE -> {
                ListState<Item> items =
                        Store.ui("rows", () -> new Page(loaded)).use().list(Page::items, Item::id);
                Bind.children(rows, items, item -> {
                    Span row = new Span();
                    Bind.text(row, item.at(Item::title));
                    return row;
                });
                insert = item -> items.insert(middle, item);
                remove = item -> items.removeKey(item.id());
            }
            case BY_HAND -> {
                loaded.forEach(item -> rows.add(new Span(item.title())));
                insert = item -> rows.getElement().insertChild(middle, new Span(item.title()).getElement());
                remove = item -> rows.getElement().removeChild(middle);
            }
        }
        visitor.ui.add(rows);
    }

    @Benchmark
    public void insertAndRemove() {
        Item item = new Item(size + inserted++, "New");
        insert.accept(item);
        visitor.respond();
        Check.that(rows.getElement().getChildCount() == size + 1, "the row is shown");
        remove.accept(item);
        visitor.respond();
    }

    @Override
    void check() {
        Item item = new Item(-1, "Checked");
        insert.accept(item);
        Check.equal(item.title(), rows.getElement().getChild(size / 2).getText(), "the new row");
        remove.accept(item);
        Check.that(
                rows.getElement()
                        .getChildren()
                        .map(Element::getText)
                        .toList()
                        .equals(IntStream.range(0, size)
                                .mapToObj(id -> "Row " + id)
                                .toList()),
                "the other rows are in place");
    }
}
