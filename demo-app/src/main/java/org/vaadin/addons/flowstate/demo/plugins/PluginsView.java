package org.vaadin.addons.flowstate.demo.plugins;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import java.util.Locale;
import java.util.Set;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.demo.plugins.Cart.Line;
import org.vaadin.addons.flowstate.devtools.Inspector;
import org.vaadin.addons.flowstate.devtools.ReduxDevTools;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Running;

@Route("plugins")
@Menu(title = "Plugins", icon = "vaadin:plug", order = 5)
@StyleSheet("styles/plugins.css")
public class PluginsView extends DemoPage {

    private final State<Cart> cart = Cart.STORE.use();
    private final Span refusal = styled(new Span(), "error");

    public PluginsView() {
        super("Plugins", "Fill the cart, undo and redo, then travel along the inspector's timeline.");
        Div columns = new Div(
                cartCard(), styled(new Div(new H2("Inspector"), new Inspector(PluginsView::isOwn)), "card", "stack"));
        add(styled(columns, "plugins", "columns"), new ReduxDevTools(PluginsView::isOwn));
    }

    // Anyone may open this page, so the tools get the visitor's cart and nothing that is shared.
    private static boolean isOwn(Running running) {
        return running.store().scope() == Scope.SESSION
                && Set.of(Cart.STORE.name(), Cart.TOTAL.name())
                        .contains(running.store().name());
    }

    private Div cartCard() {
        Div products = styled(new Div(), "row");
        for (Product product : Product.values()) {
            products.add(new Button(
                    "Add " + product.label.toLowerCase(Locale.ROOT), click -> dispatch(new Cart.Add(product))));
        }
        ListState<Line> lines = cart.list(Cart::lines, Line::product);
        Div rows = styled(new Div(), "plugins-lines");
        Bind.children(rows, lines, this::row);
        refusal.getElement().setAttribute("role", "status");
        cart.subscribe(refusal, changed -> refusal.setText(""));
        Span total = styled(new Span(Cart.TOTAL.use().map(PluginsView::euros)), "figure");

        History history = History.of(cart);
        Button undo = new Button("Undo", click -> explain(history.undo()));
        Button redo = new Button("Redo", click -> explain(history.redo()));
        Button empty = new Button("Empty", click -> dispatch(new Cart.Empty()));
        undo.bindEnabled(history.canUndo());
        redo.bindEnabled(history.canRedo());
        empty.bindEnabled(lines.size().map(size -> size > 0));

        return styled(
                new Div(
                        new H2("Cart"),
                        products,
                        rows,
                        refusal,
                        styled(new Div(styled(new Span("Total"), "grow"), total), "row"),
                        styled(new Div(undo, redo, empty), "row")),
                "card",
                "stack");
    }

    private Div row(State<Line> line) {
        Product product = line.peek().product();
        State<Integer> quantity = line.at(Line::quantity);
        Span edits = styled(new Span(Edits.of(quantity).map(n -> n == 1 ? "1 edit" : n + " edits")), "muted");
        Button fewer = new Button("−", click -> dispatch(new Cart.Take(product)));
        Button more = new Button("+", click -> dispatch(new Cart.Add(product)));
        fewer.setAriaLabel("One " + product.label + " fewer");
        more.setAriaLabel("One " + product.label + " more");
        return styled(
                new Div(
                        styled(new Div(new Div(product.label), edits), "grow"),
                        fewer,
                        styled(new Span(quantity.map(String::valueOf)), "plugins-quantity"),
                        more,
                        styled(new Span(line.map(value -> euros(value.cents()))), "plugins-price")),
                "row");
    }

    private void dispatch(Cart.Event event) {
        try {
            Cart.REDUCER.on(cart).dispatch(event);
        } catch (RefusedWriteException e) {
            refusal.setText(e.reason());
        }
    }

    private void explain(boolean done) {
        refusal.setText(done ? "" : "The inspector has changed what that step changed, so it was dropped.");
    }

    private static String euros(int cents) {
        return String.format(Locale.ROOT, "€%d.%02d", cents / 100, cents % 100);
    }

    private static <C extends Component> C styled(C component, String... classNames) {
        component.addClassNames(classNames);
        return component;
    }
}
