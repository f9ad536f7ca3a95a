package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

class ExampleTest {
    @RegisterExtension
    final App app = new App();

    record Line(int id, String product, Integer quantity) {}

    record Order(long id, String email, List<Line> lines) {}

    static final Rules<Order> RULES = Rules.of(r -> {
        r.at(Order::email).required("Enter an email").check(email -> email.contains("@"), "Not an email");
        r.each(Order::lines)
                .at(Line::quantity)
                .check(quantity -> quantity > 0, "At least 1")
                .warn(quantity -> quantity <= 100, "That is a lot");
    });

    @Test
    void aFormIsEditedSavedAndReset() {
        Tab tab = app.tab();
        List<Order> saved = new ArrayList<>();
        SerializableConsumer<Order> repository = saved::add;
        tab.run(() -> {
            TextField emailField = new TextField();
            Button save = new Button();
            Button cancel = new Button();
            tab.ui().add(emailField, save, cancel);
            Order order = new Order(1, "a@b", List.of(new Line(1, "Tea", 1)));

            Form<Order> form = Form.of(order, RULES);
            State<String> email = form.state().at(Order::email);
            form.bind(emailField, email);

            Live<Boolean> touched = Touched.of(email).touched();
            Live<Boolean> modified = Initial.of(email).modified();
            Live<Boolean> valid = Validation.of(email).valid();

            save.bindEnabled(() -> form.valid().get() && form.modified().get());
            save.addClickListener(click -> form.submit(repository));
            cancel.addClickListener(click -> form.reset());

            assertThat(save.isEnabled()).isFalse();
            _setValue(emailField, "nope");
            assertThat(List.of(touched.get(), modified.get(), valid.get())).containsExactly(true, true, false);
            assertThat(emailField.getErrorMessage()).isEqualTo("Not an email");
            _setValue(emailField, "c@d");
            _click(save);
            assertThat(saved).extracting(Order::email).containsExactly("c@d");
            assertThat(save.isEnabled()).isFalse();
            _setValue(emailField, "");
            _click(cancel);
            assertThat(emailField.getValue()).isEqualTo("c@d");
            assertThat(emailField.isInvalid()).isFalse();
        });
    }

    @Test
    void aDraftWritesOnlyWhatWasModified() {
        State<Order> shared = State.of(new Order(1, "a@b", List.of()));
        Form<Order> form = Form.draft(shared, RULES);
        form.state().at(Order::email).set("c@d");
        shared.at(Order::id).set(2L);
        form.submit();
        assertThat(shared.peek()).isEqualTo(new Order(2, "c@d", List.of()));
        assertThat(form.modified().get()).isFalse();
    }
}
