package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.grid.editor.Editor;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Optional;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.form.Checks;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;

class LazyPartsTest extends OnDatabase {
    @Test
    void typingLeavesTheEntityBehindAProxyAlone() {
        they(order -> {
            Customer proxy = order.getCustomer();
            Hibernate.initialize(proxy);
            Form<Customer> own = Form.of(proxy, Rules.of(Checks::annotations));
            assertThat(own.valid().get()).isTrue();
            own.state().at(Customer::getName).set("Bo");
            Editor me = new Editor(order);
            me.form.state().at(Order::getCustomer).at(Customer::getName).set("Cy");
            me.quantity(0).set(10);
            me.lines.removeAt(1);
            me.lines.add(new Line("ham", 4));
            me.city.set("Rome");
        });

        assertThat(load().getCustomer().getName()).isEqualTo("Ann");
        assertThat(stored("city")).isEqualTo("Oslo");
        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg3");
    }

    @Test
    void whatNoLinkNamesIsNotLoaded() {
        var statistics = FACTORY.unwrap(SessionFactory.class).getStatistics();
        they(order -> {
            long before = statistics.getPrepareStatementCount();
            Form<Order> form = Form.of(order, Rules.of(Checks::annotations));
            form.state().at(Order::getNote).set("Knock");
            assertThat(form.modified().get()).isTrue();
            form.reset();
            assertThat(statistics.getPrepareStatementCount()).isEqualTo(before);
        });
    }

    @ParameterizedTest
    @EnumSource(Way.class)
    void aLazyColumnIsNeverShownOrSavedAsEmpty(Way way) {
        they(order -> order.setStory("Long"));
        Editor me = new Editor();
        me.note.set("Knock");

        State<String> story = me.form.state().at(Order::getStory);
        if (Hibernate.isPropertyInitialized(me.order, "story")) {
            assertThat(story.get()).isEqualTo("Long");
        } else {
            assertThatThrownBy(story::get).hasMessageContainingAll("story", "Fetch it");
        }

        assertThat(me.save(way)).isTrue();
        assertThat(stored("note, story")).isEqualTo("Knock Long");
    }

    @Test
    void aLazyColumnThatWasFetchedIsEditedAsAnyOther() {
        they(order -> order.setStory("Long"));
        Supplier<Order> fetched = () -> TRANSACTION.execute(status -> {
            Order order = load();
            assertThat(order.getStory()).isNotNull();
            return order;
        });
        Form<Order> form = Form.of(fetched.get(), NONE);

        form.state().at(Order::getStory).set("Longer");
        form.save(ORDERS::save);
        assertThat(stored("story")).isEqualTo("Longer");

        form.state().at(Order::getStory).set("Longest");
        form.save(any -> Optional.of(fetched.get()), ORDERS::save);
        assertThat(stored("story")).isEqualTo("Longest");
    }

    @Test
    void aRowOfAGridIsSavedWithoutItsLines() {
        Form<Order> form = Form.of(ORDERS.findById(id).orElseThrow(), Rules.of(Checks::annotations));
        Customer bo = CUSTOMERS.save(new Customer("Bo"));
        form.state().at(Order::getNote).set("Knock");
        form.state().at(Order::getCustomer).set(bo);
        they(order -> order.getLines().getFirst().setQuantity(7));

        form.save(ORDERS::save);

        assertThat(stored("note, customer_id")).isEqualTo("Knock " + bo.getId());
        assertThat(storedLines()).containsExactly("tea7", "jam2", "egg3");
        assertThat(form.state().at(Order::getCustomer).at(Customer::getName).get())
                .isEqualTo("Bo");
    }

    @Test
    void aLinkIntoWhatIsNotLoadedNamesThePropertyAndTheRemedy() {
        Form<Order> form = Form.of(ORDERS.findById(id).orElseThrow(), NONE);

        assertThatThrownBy(() -> form.field(new TextField(), Order::getCustomer, Customer::getName))
                .hasMessageContainingAll("customer", "@EntityGraph");
        assertThatThrownBy(() ->
                        form.state().list(Order::getLines, Line::getId).size().get())
                .hasMessageContainingAll("lines", "@EntityGraph");
    }

    @Test
    void aConstraintIsFoundHoweverItsGetterIsSpelt() {
        Form<Customer> form = Form.of(new Customer("Ann"), Rules.of(Checks::annotations));
        TextField mail = form.field(new TextField(), Customer::getEMail);
        UI.getCurrent().add(mail);

        mail.clear();

        assertThat(mail.getErrorMessage()).isEqualTo("Where");
        assertThat(mail.isRequiredIndicatorVisible()).isTrue();
        mail.setValue("a@example.com");
        assertThat(form.valid().get()).isTrue();
    }
}
