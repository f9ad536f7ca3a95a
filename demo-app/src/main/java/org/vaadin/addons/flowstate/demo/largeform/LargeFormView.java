package org.vaadin.addons.flowstate.demo.largeform;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.data.converter.StringToIntegerConverter;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.signals.Signal;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.demo.Seats;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.state.ListState;

@Route("large-form")
@Menu(title = "Large form", icon = "vaadin:form", order = 7)
@StyleSheet("styles/large-form.css")
public class LargeFormView extends DemoPage {
    private static final StringToIntegerConverter WHOLE_NUMBER = new StringToIntegerConverter("Not a whole number");

    public LargeFormView() {
        super(
                "Large form",
                "Count the stock in 5,000 bins, each from 0 to 999. A keystroke updates only its field and the summary.");
        add(Seats.seat(LargeFormView::content));
    }

    private static Component content() {
        Form<Stock> form = Form.of(Stock.sample(), Stock.RULES);
        Div aisles = new Div();
        aisles.addClassNames("card", "large-form-aisles");
        for (int index = 0; index < Stock.AISLES; index++) {
            aisles.add(aisle(form, index));
        }
        Div page = new Div(summary(form), aisles);
        page.addClassName("stack");
        return page;
    }

    private static NativeDetails aisle(Form<Stock> form, int index) {
        String name = "Aisle " + (index + 1);
        ListState<Integer> bins = form.state().list(Stock::aisles).at(index).list(Stock.Aisle::bins);
        Div fields = new Div();
        for (int bin = 0; bin < Stock.BINS; bin++) {
            CountField field = new CountField(name + ", bin " + (bin + 1));
            form.bind(field, bins.at(bin), WHOLE_NUMBER);
            fields.add(field);
        }
        NativeDetails aisle = new NativeDetails(name, fields);
        aisle.setOpen(index == 0);
        form.section(bins).onReveal(() -> aisle.setOpen(true));
        return aisle;
    }

    private static Div summary(Form<Stock> form) {
        Span changed = new Span(Initial.of(form.state()).changes().map(all -> all.size() + " changed"));
        changed.addClassName("badge");
        Span invalid = new Span(Validation.of(form.state()).allProblems().map(all -> all.size() + " invalid"));
        invalid.addClassName("badge");
        invalid.bindClassName("error", Signal.not(form.valid()));
        Div counts = new Div(changed, invalid);
        counts.addClassNames("row", "grow");

        Button save = new Button(
                "Save", click -> form.submit(stock -> Notification.show("Saved, for as long as this page is open")));
        save.addThemeVariants(ButtonVariant.PRIMARY);
        save.bindEnabled(() -> form.valid().get() && form.modified().get());
        Div bar = new Div(counts, new Button("Reset", click -> form.reset()), save);
        bar.addClassName("row");

        Div summary = new Div(bar, form.summary());
        summary.addClassNames("card", "large-form-summary");
        return summary;
    }
}
