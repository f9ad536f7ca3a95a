package org.vaadin.addons.flowstate.demo.table;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Locale;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.demo.Seats;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

@Route("table")
@Menu(title = "Table", icon = "vaadin:table", order = 6)
@StyleSheet("styles/table.css")
public class TableView extends DemoPage {

    public TableView() {
        super(
                "Table",
                "Start the writer and raise its rate. It increments the cells of one store around a wandering point.");
        add(Seats.seat(TableView::content));
    }

    private static Component content() {
        State<Table> table = Table.STORE.use();
        Meter meter = new Meter();
        Writer writer = new Writer(table, meter, Writer.LONGEST_RUN);
        Div panel = box("card stack", controls(table, writer), status(writer), figures(meter.rates));
        Div page = box("table-page", panel, cells(table, meter));
        page.addDetachListener(detach -> {
            writer.stop();
            table.set(Table.blank(50));
        });
        return page;
    }

    private static Div cells(State<Table> table, Meter meter) {
        Div cells = box("table-cells");
        cells.getElement()
                .setAttribute("role", "img")
                .setAttribute("aria-label", "The cells, coloured by their counts");
        Bind.children(cells, table.list(Table::rows), row -> {
            Div line = new Div();
            Bind.children(line, row.list(Table.Row::cells), count -> {
                Span cell = new Span();
                cell.getStyle().bind("--count", count.map(String::valueOf)).onChange(change -> meter.cellUpdated());
                return cell;
            });
            return line;
        });
        return cells;
    }

    private static Div controls(State<Table> table, Writer writer) {
        Select<Integer> size = new Select<>("Cells", List.of(25, 50, 75, 100));
        size.setItemLabelGenerator(side -> side + " × " + side);
        size.bindValue(table.list(Table::rows).size(), side -> {
            if (side != null) {
                table.set(Table.blank(side));
            }
        });

        IntegerField rate = new IntegerField("Writes a second");
        rate.setHelperText("From 1 to 50,000");
        rate.bindValue(
                writer.rate, wanted -> writer.rate.set(wanted == null ? 5000 : Math.clamp(wanted, 1, Writer.TOP_RATE)));

        Button toggle = new Button(writer.running.map(running -> running ? "Stop" : "Start"));
        toggle.addThemeVariants(ButtonVariant.PRIMARY);
        toggle.addClickListener(click -> {
            if (writer.running.peek()) {
                writer.stop();
            } else {
                writer.start();
            }
        });
        return box("row baseline", size, rate, toggle);
    }

    private static Div status(Writer writer) {
        Span writers =
                new Span(writer.writers.map(n -> "Writers on this server: %d of %d".formatted(n, Writer.MOST_WRITERS)));
        writers.addClassName("muted");
        Div notice = box("warning", new Span(writer.notice));
        notice.getElement().setAttribute("role", "status");
        return new Div(writers, notice);
    }

    private static Div figures(State<Meter.Rates> rates) {
        return box(
                "table-meter",
                figure("writes a second", rates.at(Meter.Rates::writes)),
                figure("cell updates a second", rates.at(Meter.Rates::updates)),
                figure("pushes a second", rates.at(Meter.Rates::pushes)));
    }

    private static Div figure(String label, Live<Long> rate) {
        Div number = box("figure");
        number.bindText(rate.map(n -> String.format(Locale.US, "%,d", n)));
        return new Div(number, box("muted", new Span(label)));
    }

    private static Div box(String classes, Component... content) {
        Div box = new Div(content);
        box.setClassName(classes);
        return box;
    }
}
