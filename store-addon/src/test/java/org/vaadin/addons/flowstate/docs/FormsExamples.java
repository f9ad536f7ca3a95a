package org.vaadin.addons.flowstate.docs;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.data.validator.EmailValidator;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.DecimalConverter;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.Message;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.form.Section;
import org.vaadin.addons.flowstate.form.Touched;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

class FormsExamples {
    public static class Person {
        private String email = "ann@example.com";
        private boolean business;
        private String taxNumber = "";

        public String getEmail() {
            return email;
        }

        public void setEmail(String email) {
            this.email = email;
        }

        public boolean isBusiness() {
            return business;
        }

        public void setBusiness(boolean business) {
            this.business = business;
        }

        public String getTaxNumber() {
            return taxNumber;
        }

        public void setTaxNumber(String taxNumber) {
            this.taxNumber = taxNumber;
        }
    }

    record Line(int id, Integer quantity, BigDecimal price) {}

    record Order(String email, LocalDate start, LocalDate end, List<Line> lines) {}

    private static final Order ORDER = new Order(null, null, null, List.of(new Line(1, 1, new BigDecimal("1.0"))));

    private final TextField email = new TextField();
    private final Checkbox business = new Checkbox();
    private final TextField taxNumber = new TextField();
    private final Button save = new Button();
    private final Button cancel = new Button();
    private final Person person = new Person();
    private final List<Object> repository = new ArrayList<>();

    @BeforeEach
    void openUi() {
        MockVaadin.setup();
        UI.getCurrent().add(email, business, taxNumber, save, cancel);
    }

    @AfterEach
    void closeUi() {
        MockVaadin.tearDown();
    }

    @Test
    void withBinder() {
        Binder<Person> binder = new Binder<>();
        binder.forField(email)
                .asRequired("Enter an email")
                .withValidator(new EmailValidator("Not an email"))
                .bind(Person::getEmail, Person::setEmail);
        binder.bind(business, Person::isBusiness, Person::setBusiness);
        var tax = binder.forField(taxNumber)
                .asRequired("Enter a tax number")
                .bind(Person::getTaxNumber, Person::setTaxNumber);
        business.addValueChangeListener(change -> tax.setAsRequiredEnabled(change.getValue()));
        binder.addStatusChangeListener(status -> save.setEnabled(binder.isValid() && binder.hasChanges()));
        binder.readBean(person);
        tax.setAsRequiredEnabled(person.isBusiness());
        save.addClickListener(click -> {
            if (binder.writeBeanIfValid(person)) {
                repository.add(person);
            }
        });
        cancel.addClickListener(click -> binder.readBean(person));

        savesABusinessOnlyWithATaxNumber();
    }

    @Test
    void withFlowstate() {
        Form<Person> form = Form.of(person, Rules.of(r -> {
            r.at(Person::getEmail).required("Enter an email").check(new EmailValidator("Not an email"));
            r.at(Person::getTaxNumber).when(r.at(Person::isBusiness), on -> on).required("Enter a tax number");
        }));
        form.bind(email, form.state().at(Person::getEmail));
        form.bind(business, form.state().at(Person::isBusiness));
        form.bind(taxNumber, form.state().at(Person::getTaxNumber));
        save.bindEnabled(() -> form.valid().get() && form.modified().get());
        save.addClickListener(click -> form.submit(edited -> repository.add(form.writeTo(person))));
        cancel.addClickListener(click -> form.reset());

        savesABusinessOnlyWithATaxNumber();
    }

    private void savesABusinessOnlyWithATaxNumber() {
        _setValue(business, true);
        assertThat(taxNumber.isRequiredIndicatorVisible()).isTrue();
        save.click();
        assertThat(repository).isEmpty();
        _setValue(taxNumber, "FI1");
        _click(save);
        assertThat(repository).containsExactly(person);
        assertThat(person.getTaxNumber()).isEqualTo("FI1");
    }

    private static boolean isFree(String email) {
        return !email.startsWith("taken");
    }

    static final Rules<Order> RULES = Rules.of(r -> {
        r.at(Order::email)
                .required(Message.translated("order.email.missing"))
                .checkAsync(Duration.ofMillis(300), email -> isFree(email), email -> email + " is taken");
        r.at(Order::end).check(r.at(Order::start), (end, start) -> !end.isBefore(start), "Before the start");
        r.at(Order::lines).required("Add a line");
        r.each(Order::lines)
                .at(Line::quantity)
                .check(quantity -> quantity > 0, "At least 1")
                .warn(quantity -> quantity <= 100, "That is a lot");
    });

    @Test
    void rows() {
        Form<Order> form = Form.of(ORDER, RULES);
        Div rows = new Div();
        UI.getCurrent().add(rows);

        ListState<Line> lines = form.state().list(Order::lines, Line::id);
        Bind.children(rows, lines, line -> {
            IntegerField quantity = new IntegerField("Quantity");
            TextField price = new TextField("Price");
            form.bind(quantity, line.at(Line::quantity));
            form.bind(price, line.at(Line::price), new DecimalConverter("Not an amount"));
            Initial.of(line.at(Line::price)).compareBy((a, b) -> a.compareTo(b) == 0);
            return new Div(quantity, price);
        });

        lines.item(1).at(Line::price).set(new BigDecimal("1.00"));
        assertThat(form.modified().get()).isFalse();
    }

    @Test
    void steps() {
        Form<Order> form = Form.of(ORDER, RULES);
        State<Integer> step = State.of(1);
        Button next = new Button();

        Section contact = form.section(form.state().at(Order::email));
        contact.onReveal(() -> step.set(1));
        next.addClickListener(click -> {
            if (contact.validate()) {
                step.set(2);
            }
        });

        next.click();
        assertThat(step.get()).isEqualTo(1);
    }

    @Test
    void draft() {
        ListState<Line> lines = State.of(ORDER).list(Order::lines, Line::id);
        Rules<Line> rules = Rules.of(r -> {});
        Div editor = new Div();

        Form<Line> form = Form.draft(lines.item(1), rules);
        editor.add(form.summary());
        form.confirmLeaving(editor);
        form.onSubmitted(saved -> editor.removeFromParent());
        save.addClickListener(click -> form.submit());

        form.state().at(Line::quantity).set(2);
        save.click();
        assertThat(lines.item(1).get().quantity()).isEqualTo(2);
    }

    @Test
    void alone() {
        State<Order> order = State.of(ORDER, Initial.plugin(), Touched.plugin(), Validation.plugin(RULES));
        Live<Boolean> linesValid = Validation.of(order.at(Order::lines)).valid();

        assertThat(linesValid.get()).isTrue();
    }
}
