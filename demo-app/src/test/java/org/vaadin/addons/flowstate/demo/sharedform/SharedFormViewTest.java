package org.vaadin.addons.flowstate.demo.sharedform;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.demo.DemoTest;
import org.vaadin.addons.flowstate.demo.order.OrderView;
import org.vaadin.addons.flowstate.store.Stores;

class SharedFormViewTest extends DemoTest {
    @BeforeEach
    void openTheForms() {
        Stores.current().reset(Meetup.STORE);
        open(SharedFormView.class);
    }

    private static TextField field(String card, String label) {
        return _get(_get(Div.class, spec -> spec.withId(card)), TextField.class, spec -> spec.withLabel(label));
    }

    private static void click(String text) {
        _click(_get(Button.class, spec -> spec.withText(text)));
    }

    @Test
    void aDraftIsMergedWithLiveEdits() {
        _setValue(field("draft", "Title"), "Kotlin evening");
        _setValue(field("live", "Venue"), "Harbour");
        assertThat(field("live", "Title").getValue()).isEqualTo("Java evening");
        click("Save");
        assertThat(Meetup.STORE.use().peek()).isEqualTo(new Meetup("Kotlin evening", "Harbour", null, 40));
        assertThat(field("draft", "Venue").getValue()).isEqualTo("Harbour");
    }

    @Test
    void aConflictIsShownAndCanBeSettled() {
        _setValue(field("draft", "Title"), "Mine");
        _setValue(field("live", "Title"), "Theirs");
        click("Save");
        assertThat(field("draft", "Title").getErrorMessage()).contains("Someone else");
        click("Keep my changes");
        click("Save");
        assertThat(field("live", "Title").getValue()).isEqualTo("Mine");
    }

    @Test
    void leavingAsksOnlyWhileTheDraftIsModified() {
        _setValue(field("draft", "Title"), "Mine");
        UI.getCurrent().navigate(OrderView.class);
        assertThat(_find(SharedFormView.class)).hasSize(1);
        ConfirmDialog dialog = _get(ConfirmDialog.class);
        ComponentUtil.fireEvent(dialog, new ConfirmDialog.CancelEvent(dialog, true));
        dialog.close();
        click("Discard and reload");
        UI.getCurrent().navigate(OrderView.class);
        assertThat(_find(OrderView.class)).hasSize(1);
    }
}
