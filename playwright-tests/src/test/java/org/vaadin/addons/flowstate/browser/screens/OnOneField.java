package org.vaadin.addons.flowstate.browser.screens;

import com.microsoft.playwright.Locator;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import java.util.function.Supplier;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.browser.screens.Inputs.Kind;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;

/** One visitor, and one bound field at a time on their page. */
abstract class OnOneField extends BrowserTest {

    record Box(Object value) {}

    final SoftAssertions softly = new SoftAssertions();
    final Div stage = new Div();
    Visitor<Div> ann;
    Form<Box> form;
    State<Object> link;

    @AfterEach
    void report() {
        softly.assertAll();
    }

    /** Puts one field on the page, which all kinds share since opening a page takes longer than trying a field. */
    @SuppressWarnings("unchecked")
    <F extends Component & HasValue<?, Object>> Locator present(
            Supplier<Component> create, Object value, boolean inForm) {
        if (ann == null) {
            ann = show(() -> new Div(stage, new NativeButton("Next")));
        }
        ann.run(view -> {
            F field = (F) create.get();
            field.setId("field");
            form = Form.of(new Box(value), Rules.of(rules -> {}));
            link = form.state().at(Box::value);
            if (inForm) {
                form.bind(field, link);
            } else {
                Bind.value(field, link);
            }
            stage.removeAll();
            stage.add(field);
        });
        ann.settle();
        return ann.page().locator("#field");
    }

    void leave() {
        Inputs.clickElsewhere(ann.page());
    }

    void expect(String step, Kind kind, Locator field, Object value, String text) {
        ann.settle();
        softly.assertThat(link.peek()).as("%s, stored: %s", kind.name(), step).isEqualTo(value);
        softly.assertThat(kind.shown(field))
                .as("%s, shown: %s", kind.name(), step)
                .isEqualTo(text);
    }

    void expect(String step, Kind kind, Locator field, int index) {
        expect(step, kind, field, kind.values().get(index), kind.texts().get(index));
    }
}
