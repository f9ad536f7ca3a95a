package org.vaadin.addons.flowstate.browser.screens;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.vaadin.flow.component.ModalityMode;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.slider.IntegerSlider;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.provider.HasListDataView;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.Network.Lane;
import org.vaadin.addons.flowstate.browser.screens.Inputs.Kind;

/** Edits that pass what the server does on the wire. */
class CrossingEditsTest extends OnOneField {

    /** A combo box fetches its options when it is first opened. */
    private void fetchOptions(Kind kind, Locator field) {
        if (kind.name().endsWith("combo")) {
            field.locator("input").click();
            field.getByRole(AriaRole.OPTION).getByText("elm").waitFor();
            leave();
        }
    }

    private void crossing(Runnable edit, Object theirs) {
        ann.network().hold(Lane.REQUESTS);
        edit.run();
        ann.network().hold(Lane.PUSHES);
        link.set(theirs);
        ann.network().awaitHeld(Lane.PUSHES);
        ann.network().release(Lane.PUSHES);
        ann.network().release();
    }

    @Test
    void anEditThatCrossesAPushEndsOnTheScreenAndInTheStore() {
        for (Kind kind : Inputs.ALL) {
            Locator field = present(kind.create(), kind.values().get(0), true);
            fetchOptions(kind, field);
            crossing(() -> kind.enter(field, 1), kind.values().get(2));
            if (kind.isMultiple()) {
                expect("crossed", kind, field, Set.of("ash", "elm"), "ash,elm");
            } else {
                expect("crossed", kind, field, 1);
                kind.enter(field, 2);
                expect("theirs entered afterwards", kind, field, 2);
            }
        }
    }

    @Test
    void aCheckboxAndASliderThatCrossAPushEndOnTheStoredValue() {
        Locator box = present(Checkbox::new, false, false);
        crossing(() -> box.locator("input").dblclick(), true);
        ann.settle();
        assertThat(box.locator("input").isChecked()).isEqualTo(link.peek());

        Locator slider = present(IntegerSlider::new, 10, false);
        crossing(() -> slider.locator("input").press("ArrowRight"), 50);
        ann.settle();
        assertThat(link.peek()).isEqualTo(11);
        assertThat(slider.locator("input").inputValue()).isEqualTo("11");
    }

    @Test
    void textThatTheServerIgnoresBehindAModalDialogDoesNotStayOnTheScreen() {
        Locator input = present(TextField::new, "old", true).locator("input");
        input.selectText();
        input.pressSequentially("new");
        ann.run(view -> new ConfirmDialog("News", "Lunch is here", "Fine", click -> {}).open());
        PlaywrightAssertions.assertThat(input).hasValue("old");
        ann.page().getByText("Fine").click();
        PlaywrightAssertions.assertThat(ann.page().getByText("Fine")).isHidden();
        ann.settle();

        input.fill("new");
        leave();
        ann.settle();
        assertThat(link.peek()).isEqualTo("new");
    }

    @Test
    void anEditThatFindsItsFieldOutOfUseLeavesTheScreenAndCanBeMadeAgain() {
        Dialog modal = new Dialog();
        modal.setModality(ModalityMode.STRICT);
        Consumer<Boolean> enable = stage::setEnabled;
        Map<String, Consumer<Boolean>> inUse = Map.of(
                "text", stage::setVisible,
                "custom", usable -> modal.setOpened(!usable),
                "combo", enable,
                "list", enable,
                "multi-combo", enable);
        for (Kind kind : Inputs.ALL.stream()
                .filter(each -> inUse.containsKey(each.name()))
                .toList()) {
            Locator field = present(
                    kind.create(), kind.isMultiple() ? null : kind.values().get(0), true);
            fetchOptions(kind, field);
            ann.network().hold(Lane.REQUESTS);
            kind.enter(field, 1);
            ann.run(view -> inUse.get(kind.name()).accept(false));
            ann.network().release();
            ann.settle();
            ann.run(view -> inUse.get(kind.name()).accept(true));

            if (kind.isMultiple()) {
                expect("ignored", kind, field, null, "");
            } else {
                expect("ignored", kind, field, 0);
            }
            kind.enter(field, 1);
            expect("entered again", kind, field, 1);
        }
    }

    @Test
    @SuppressWarnings("unchecked")
    void newOptionsKeepTheChoiceOnTheScreenAndAPickThatCrossesThemStoresNoOtherValue() {
        // Vaadin's CheckboxGroup throws at a key that it no longer knows, before any binding hears of it.
        allowError("Cannot provide an id for a null item");
        for (Kind kind : Inputs.ALL.stream()
                .filter(each -> each.create().get() instanceof HasListDataView)
                .toList()) {
            Locator field = present(kind.create(), kind.values().get(0), true);
            Consumer<List<String>> offer = options ->
                    ann.run(view -> ((HasListDataView<String, ?>) stage.getComponentAt(0)).setItems(options));
            offer.accept(List.of("oak", "elm", "ash"));
            expect("other options", kind, field, 0);

            if (!kind.name().endsWith("combo")) {
                ann.network().hold(Lane.REQUESTS);
                kind.enter(field, 1);
                offer.accept(List.of("ash", "fir", "oak", "elm"));
                ann.network().release();
                expect("a pick among the old options", kind, field, 0);
            }
        }
    }
}
