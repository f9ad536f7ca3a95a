package org.vaadin.addons.flowstate.demo.order;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.function.SerializableRunnable;
import java.text.NumberFormat;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.demo.order.Order.Line;
import org.vaadin.addons.flowstate.form.DecimalConverter;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** A list of sub-forms. A line's errors and touches move with it. */
final class OrderLines extends Div {
    private final Form<Order> form;
    private final ListState<Line> lines;
    private final Button add = new Button("Add line", click -> addLine());

    OrderLines(Form<Order> form) {
        this.form = form;
        lines = form.state().list(Order::lines, Line::id);
        Div rows = new Div();
        rows.addClassName("stack");
        Bind.children(rows, lines, this::row);

        Live<Boolean> full = lines.size().select(size -> size >= Order.MOST_LINES);
        add.bindEnabled(full.map(isFull -> !isFull));
        Span limit = new Span(full.map(isFull -> isFull ? "At most " + Order.MOST_LINES + " lines" : ""));
        limit.addClassNames("muted", "grow");
        Span total = new Span(form.state().select(this::total));
        total.addClassName("order-total");

        Div footer = new Div(add, limit, total);
        footer.addClassName("row");
        addClassName("stack");
        add(rows, footer);
    }

    private Div row(State<Line> line) {
        TextField product = new TextField("Product");
        IntegerField quantity = new IntegerField("Quantity");
        TextField price = new TextField("Price (€)");
        form.bind(product, line.at(Line::product));
        form.bind(quantity, line.at(Line::quantity));
        form.bind(price, line.at(Line::price), new DecimalConverter("Not an amount"));

        int id = line.peek().id();
        Button up = button(VaadinIcon.ARROW_UP, "Move up", () -> move(id, -1));
        Button down = button(VaadinIcon.ARROW_DOWN, "Move down", () -> move(id, 1));
        Button remove = button(VaadinIcon.TRASH, "Remove line", () -> {
            lines.removeKey(id);
            add.focus();
        });
        up.bindEnabled(lines.keys().map(keys -> keys.indexOf(id) > 0));
        down.bindEnabled(lines.keys().map(keys -> keys.indexOf(id) < keys.size() - 1));

        Div row = new Div(product, quantity, price, new Div(up, down, remove));
        row.addClassName("order-line");
        return row;
    }

    private void addLine() {
        int highest = lines.peek().stream().mapToInt(Line::id).max().orElse(0);
        lines.add(Line.blank(highest + 1));
    }

    private void move(int id, int by) {
        int index = lines.keys().peek().indexOf(id);
        lines.move(index, index + by);
    }

    private String total(Order order) {
        NumberFormat euros = NumberFormat.getNumberInstance(getLocale());
        euros.setMinimumFractionDigits(2);
        return "Total " + euros.format(order.total()) + " €";
    }

    private static Button button(VaadinIcon icon, String label, SerializableRunnable action) {
        Button button = new Button(icon.create(), click -> action.run());
        button.setAriaLabel(label);
        button.addThemeVariants(ButtonVariant.TERTIARY);
        return button;
    }
}
