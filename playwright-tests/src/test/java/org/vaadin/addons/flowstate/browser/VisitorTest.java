package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.Network.Lane;
import org.vaadin.addons.flowstate.state.State;

class VisitorTest extends BrowserTest {

    private final State<Integer> count = State.of(0);

    private Div counter() {
        return new Div(new Span(count.map(n -> "Count " + n)), new Button("Add", click -> count.update(n -> n + 1)));
    }

    @Test
    void heldMessagesArriveOnlyOnRelease() {
        Visitor<Div> ann = show(this::counter);
        Visitor<Div> bob = show(this::counter);
        ann.network().hold();
        bob.network().hold(Lane.PUSHES);

        ann.page().getByText("Add").click();
        ann.network().awaitHeld(Lane.REQUESTS);
        assertThat(count.peek()).isZero();

        ann.network().release(Lane.REQUESTS);
        ann.network().awaitHeld(Lane.RESPONSES);
        bob.network().awaitHeld(Lane.PUSHES);
        assertThat(count.peek()).isOne();
        assertThat(ann.page().innerText("span")).isEqualTo("Count 0");
        assertThat(bob.page().innerText("span")).isEqualTo("Count 0");

        ann.network().release();
        bob.network().release();
        bob.network().delay(7, 100);
        bob.page().getByText("Add").click();
        Visitor.settle(ann, bob);
        assertThat(ann.page().innerText("span")).isEqualTo("Count 2");
        assertThat(bob.page().innerText("span")).isEqualTo("Count 2");
    }

    @Test
    void aTestReachesTheServersComponentsAndItsErrors() {
        Visitor<Div> ann = show(Div::new);
        ann.run(view -> view.add(new DatePicker("Day"), new Grid<String>(), new Button("Fail", click -> {
            throw new IllegalStateException("On purpose");
        })));
        assertThat(ann.page().locator("vaadin-date-picker input")).isVisible();
        assertThat(ann.page().locator("vaadin-grid table")).isVisible();
        assertThat(ann.get(Div::getComponentCount)).isEqualTo(3);

        ann.page().getByText("Fail").click();
        ann.settle();
        assertThat(takeErrors()).singleElement().asString().contains("On purpose");
    }
}
