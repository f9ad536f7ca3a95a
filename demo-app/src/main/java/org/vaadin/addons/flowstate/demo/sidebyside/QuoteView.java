package org.vaadin.addons.flowstate.demo.sidebyside;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.demo.Guests;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.presence.Presence;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** What one of the two users sees. */
@Route(value = "side-by-side/:user(Buyer|Seller)", autoLayout = false)
@PageTitle("Quote")
@StyleSheet("styles/side-by-side.css")
public class QuoteView extends Div implements BeforeEnterObserver {
    record Line(UUID id, @Nullable String product, @Nullable Integer quantity) implements Serializable {}

    record Quote(@Nullable String title, List<Line> lines) implements Serializable {}

    // Each visitor has their own. With Store.application, everyone would share it.
    static final Store<Quote> QUOTE = Store.session(
            "quote", () -> new Quote("Office supplies", List.of(new Line(UUID.randomUUID(), "Paper", 10))));

    static final Rules<Quote> RULES = Rules.of(r -> {
        r.at(Quote::title).required("Enter a title");
        r.each(Quote::lines).at(Line::quantity).required("How many?").check(n -> n > 0, "At least 1");
    });

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        if (getComponentCount() == 0) {
            show(event.getRouteParameters().get("user").orElseThrow());
        }
    }

    private void show(String user) {
        Form<Quote> form = Form.live(this, QUOTE.use(), RULES);
        Presence here = Presence.join(this, "quote/" + Guests.current().id(), Participant.of(user, user));
        here.highlight(form);

        ListState<Line> lines = form.state().list(Quote::lines, Line::id);
        Div rows = new Div();
        Bind.children(rows, lines, line -> row(form, lines, line));
        Button add = new Button("Add line", click -> lines.add(new Line(UUID.randomUUID(), null, 1)));
        add.bindEnabled(lines.size().map(size -> size < 20));
        Span total = new Span(lines.select(all ->
                all.stream()
                                .mapToLong(line -> Objects.requireNonNullElse(line.quantity(), 0))
                                .sum() + " in all"));

        Div header = new Div(new H2(user), here.avatars());
        Div footer = new Div(add, total);
        List.of(header, footer).forEach(part -> part.addClassName("quote-row"));
        addClassNames("quote", "stack");
        add(header, form.field(text("Title"), Quote::title), rows, footer);
    }

    private static Div row(Form<Quote> form, ListState<Line> lines, State<Line> line) {
        Button remove = new Button(
                VaadinIcon.CLOSE_SMALL.create(),
                click -> lines.removeKey(line.peek().id()));
        remove.setAriaLabel("Remove line");
        Div row = new Div(
                form.field(text("Product"), line.at(Line::product)),
                form.field(new IntegerField("Quantity"), line.at(Line::quantity)),
                remove);
        row.addClassName("quote-row");
        return row;
    }

    private static TextField text(String label) {
        TextField field = new TextField(label);
        field.setValueChangeMode(ValueChangeMode.EAGER);
        field.setMaxLength(100);
        return field;
    }
}
