package org.vaadin.addons.flowstate.demo.order;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Section;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

@Route("order")
@Menu(title = "Order form", icon = "vaadin:form", order = 3)
@StyleSheet("styles/order.css")
public class OrderView extends DemoPage {
    private final Form<Order> form = Form.live(this, Order.DRAFT.use(), OrderRules.ALL);
    private final State<Order> order = form.state();
    private final TabSheet tabs = new TabSheet();

    public OrderView() {
        super("Order form", "Place it unfinished, order 500 of something, or try the email taken@example.com.");
        OrderFields fields = new OrderFields(form);
        addTab("Customer", order.at(Order::customer), fields.customer());
        addTab("Delivery", order.at(Order::delivery), fields.delivery());
        addTab("Lines", order.at(Order::lines), new OrderLines(form));
        addTab("Payment", order.at(Order::payment), fields.payment());

        Div card = new Div(tabs, actions(), form.summary());
        card.addClassNames("order", "card", "stack");
        add(card);

        form.onSubmitted(placed -> {
            Notification.show("Order placed for " + placed.customer().name());
            startOver();
        });
    }

    private void addTab(String title, State<?> part, Component content) {
        Section section = form.section(part);
        Live<Integer> errors = section.shownErrors().select(List::size);
        Span badge = new Span(errors.map(String::valueOf));
        badge.addClassNames("badge", "error");
        badge.getElement().setAttribute("role", "img");
        badge.getElement().bindAttribute("aria-label", errors.map(count -> count + " to correct"));
        badge.bindVisible(errors.map(count -> count > 0));

        Tab tab = tabs.add(new Tab(new Span(title), badge), content);
        section.onReveal(() -> tabs.setSelectedTab(tab));
    }

    private Div actions() {
        Button place = new Button("Place order", click -> form.submit());
        place.addThemeVariants(ButtonVariant.PRIMARY);
        place.bindEnabled(form.submitting().map(submitting -> !submitting));
        Button clear = new Button("Start over", click -> startOver());

        Live<Boolean> pending = Validation.of(order).pending();
        Span status = new Span(
                () -> pending.get() ? "Checking the email…" : form.valid().get() ? "Ready to place" : "");
        status.addClassName("muted");
        status.getElement().setAttribute("role", "status");

        Div actions = new Div(place, clear, status);
        actions.addClassName("row");
        return actions;
    }

    private void startOver() {
        form.load(Order.EMPTY);
        tabs.setSelectedIndex(0);
    }
}
