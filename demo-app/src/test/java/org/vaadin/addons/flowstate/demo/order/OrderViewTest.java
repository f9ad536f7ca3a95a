package org.vaadin.addons.flowstate.demo.order;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.mvysny.kaributesting.v10.NotificationsKt;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.demo.DemoTest;

class OrderViewTest extends DemoTest {
    @BeforeEach
    void openTheForm() {
        UI.getCurrent().setLocale(Locale.US);
        open(OrderView.class);
    }

    private static TextField field(String label) {
        return _get(TextField.class, spec -> spec.withLabel(label));
    }

    private static Button button(String text) {
        return _get(Button.class, spec -> spec.withText(text));
    }

    private static void show(int tab) {
        _get(TabSheet.class).setSelectedIndex(tab);
    }

    private static List<String> badges() {
        return _find(Span.class, spec -> spec.withClasses("badge error")).stream()
                .map(Span::getText)
                .toList();
    }

    private static void fillIn(String email) {
        _setValue(field("Name"), "Ann");
        show(1);
        _setValue(field("Street"), "Main 1");
        _setValue(field("Postcode"), "20100");
        _setValue(field("City"), "Turku");
        show(2);
        _setValue(field("Product"), "Tea");
        _setValue(field("Price (€)"), "1,200.50");
        show(0);
        _setValue(field("Email"), email);
    }

    private static void place() {
        _click(button("Place order"));
        await().pollInSameThread().until(() -> button("Place order").isEnabled());
    }

    @Test
    void anUnfinishedOrderShowsItsBadgesAndTheFirstTabWithAnError() {
        _setValue(field("Name"), "Ann");
        _setValue(field("Email"), "ann@example.com");
        assertThat(badges()).isEmpty();
        place();
        assertThat(badges()).containsExactly("3", "2");
        assertThat(field("Street").getErrorMessage()).isEqualTo("Enter a street");
    }

    @Test
    void aFinishedOrderIsPlacedAfterTheSlowCheckAndTheDraftStartsOver() {
        fillIn("ann@example.com");
        assertThat(Order.DRAFT.use().peek().total()).isEqualTo("1200.50");
        place();
        NotificationsKt.expectNotifications("Order placed for Ann");
        assertThat(Order.DRAFT.use().peek()).isEqualTo(Order.EMPTY);
        assertThat(field("Name").isInvalid()).isFalse();
    }

    @Test
    void anEmailThatIsTakenStopsTheOrder() {
        fillIn("taken@example.com");
        place();
        assertThat(field("Email").getErrorMessage()).isEqualTo("taken@example.com has an open order");
        NotificationsKt.expectNoNotifications();
    }

    @Test
    @SuppressWarnings("unchecked")
    void theKindOfCustomerAndOfPaymentDecideTheFields() {
        _setValue(_get(Checkbox.class), true);
        assertThat(field("Tax number").isRequiredIndicatorVisible()).isTrue();
        show(3);
        _get(IntegerField.class).clear();
        assertThat(badges()).containsExactly("1");
        _setValue((RadioButtonGroup<Boolean>) _get(RadioButtonGroup.class), false);
        assertThat(field("Gift card code").isRequiredIndicatorVisible()).isTrue();
        assertThat(badges()).isEmpty();
    }

    @Test
    void textAndLinesAreLimited() {
        _setValue(field("Name"), "x".repeat(81));
        assertThat(field("Name").getErrorMessage()).isEqualTo("At most 80 characters");
        assertThat(Order.DRAFT.use().peek().customer().name()).isNull();
        show(2);
        IntStream.range(1, Order.MOST_LINES).forEach(line -> _click(button("Add line")));
        assertThat(button("Add line").isEnabled()).isFalse();
        assertThat(_find(Span.class, spec -> spec.withText("At most 10 lines"))).hasSize(1);
    }
}
