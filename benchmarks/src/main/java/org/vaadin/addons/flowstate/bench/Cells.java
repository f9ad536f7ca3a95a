package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.signals.local.ValueSignal;
import com.vaadin.flow.signals.shared.SharedListSignal;
import com.vaadin.flow.signals.shared.SharedValueSignal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** The ways to keep the texts of a table, in rows of 100, and to show each in a span. */
public enum Cells {
    /** One store, and our own binding on a link to each cell. */
    BIND_TEXT {
        @Override
        Writer bind(List<Span> spans) {
            return inOneStore(spans, Bind::text);
        }
    },

    /** The same store, with Vaadin's binding and so its effect. */
    EFFECT {
        @Override
        Writer bind(List<Span> spans) {
            return inOneStore(spans, Span::bindText);
        }
    },

    /** No model as a whole: a signal for each cell. */
    SIGNAL_PER_CELL {
        @Override
        Writer bind(List<Span> spans) {
            List<ValueSignal<String>> signals = new ArrayList<>();
            for (Span span : spans) {
                signals.add(new ValueSignal<>(BLANK));
                span.bindText(signals.getLast());
            }
            return (cell, text) -> signals.get(cell).set(text);
        }
    },
    /** The same records in one signal, with a mapped signal for each cell. */
    ONE_SIGNAL {
        @Override
        Writer bind(List<Span> spans) {
            ValueSignal<Table> table = new ValueSignal<>(Table.blank(spans.size()));
            for (int i = 0; i < spans.size(); i++) {
                int cell = i;
                spans.get(i)
                        .bindText(table.map(
                                all -> all.rows().get(cell / WIDTH).cells().get(cell % WIDTH)));
            }
            return (cell, text) -> table.update(all -> all.with(cell, text));
        }
    },
    /** One shared list, with each span bound to its entry. */
    SHARED_LIST {
        @Override
        Writer bind(List<Span> spans) {
            SharedListSignal<String> list = new SharedListSignal<>(String.class);
            list.insertAllLast(Collections.nCopies(spans.size(), BLANK));
            List<SharedValueSignal<String>> entries = list.peek();
            for (int i = 0; i < spans.size(); i++) {
                spans.get(i).bindText(entries.get(i));
            }
            return (cell, text) -> entries.get(cell).set(text);
        }
    },
    /** No state at all, which is the floor for every other way. */
    SET_TEXT {
        @Override
        Writer bind(List<Span> spans) {
            spans.forEach(span -> span.setText(BLANK));
            return (cell, text) -> spans.get(cell).setText(text);
        }
    };

    static final String BLANK = "-";
    static final int WIDTH = 100;

    private static final Store<Table> TABLE = Store.ui("table", () -> Table.blank(0));

    interface Writer {
        void write(int cell, String text);
    }

    record Row(List<String> cells) {}

    record Table(List<Row> rows) {
        static Table blank(int cells) {
            return new Table(Stream.generate(() -> new Row(List.copyOf(Collections.nCopies(WIDTH, BLANK))))
                    .limit(cells / WIDTH)
                    .toList());
        }

        Table with(int cell, String text) {
            List<String> cells = new ArrayList<>(rows.get(cell / WIDTH).cells());
            cells.set(cell % WIDTH, text);
            List<Row> copy = new ArrayList<>(rows);
            copy.set(cell / WIDTH, new Row(cells));
            return new Table(copy);
        }
    }

    abstract Writer bind(List<Span> spans);

    /** Makes the spans, binds them, and then attaches them, as a view does. */
    Writer show(UI ui, int size, List<Span> spans) {
        Div table = new Div();
        while (spans.size() < size) {
            Div row = new Div();
            for (int i = 0; i < WIDTH; i++) {
                spans.add(new Span());
                row.add(spans.getLast());
            }
            table.add(row);
        }
        Writer writer = bind(spans);
        ui.add(table);
        return writer;
    }

    private static Writer inOneStore(List<Span> spans, BiConsumer<Span, State<String>> binding) {
        int size = spans.size();
        TABLE.use().set(Table.blank(size));
        ListState<Row> rows = TABLE.use().list(Table::rows);
        List<State<String>> links = new ArrayList<>();
        for (int row = 0; row < size / WIDTH; row++) {
            ListState<String> cells = rows.at(row).list(Row::cells);
            for (int column = 0; column < WIDTH; column++) {
                links.add(cells.at(column));
                binding.accept(spans.get(links.size() - 1), links.getLast());
            }
        }
        return (cell, text) -> links.get(cell).set(text);
    }
}
