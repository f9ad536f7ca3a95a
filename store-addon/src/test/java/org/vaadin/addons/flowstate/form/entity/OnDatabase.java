package org.vaadin.addons.flowstate.form.entity;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.function.SerializableFunction;
import jakarta.persistence.EntityManagerFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

/** One stored order with the lines tea, jam and egg, and a UI to edit it in. */
abstract class OnDatabase {
    private static final AnnotationConfigApplicationContext SHOP = new AnnotationConfigApplicationContext(Shop.class);

    static final Rules<Object> NONE = Rules.of(r -> {});
    static final Shop.Orders ORDERS = SHOP.getBean(Shop.Orders.class);
    static final Shop.Customers CUSTOMERS = SHOP.getBean(Shop.Customers.class);
    static final Shop.Teams TEAMS = SHOP.getBean(Shop.Teams.class);
    static final Shop.Players PLAYERS = SHOP.getBean(Shop.Players.class);
    static final Shop.Projects PROJECTS = SHOP.getBean(Shop.Projects.class);
    static final EntityManagerFactory FACTORY = SHOP.getBean(EntityManagerFactory.class);
    static final TransactionTemplate TRANSACTION = new TransactionTemplate(SHOP.getBean(JpaTransactionManager.class));
    static final JdbcTemplate SQL = new JdbcTemplate(SHOP.getBean(DataSource.class));

    long id;

    /** The ways in which applications save a form. Each runs {@code then} last, which may fail the save. */
    enum Way {
        SAVE,
        SAVE_RELOADED,
        IN_BACKGROUND,
        WRITE_TO_OWN,
        WRITE_TO_RELOADED,
        WRITE_TO_MANAGED;

        boolean reloads() {
            return this != SAVE && this != WRITE_TO_OWN;
        }
    }

    /** A form with its own copy of the order. */
    final class Editor {
        final Order order;
        final Form<Order> form;
        final State<String> note;
        final State<String> street;
        final State<String> city;
        final ListState<Line> lines;
        final List<Order> submitted = new ArrayList<>();

        Editor() {
            this(load());
        }

        Editor(Order order) {
            this.order = order;
            form = Form.of(order, NONE);
            note = form.state().at(Order::getNote);
            street = form.state().at(Order::getAddress).at(Address::getStreet);
            city = form.state().at(Order::getAddress).at(Address::getCity);
            lines = form.state().list(Order::getLines, Line::getId);
            form.onSubmitted(submitted::add);
        }

        State<Integer> quantity(int index) {
            return lines.at(index).at(Line::getQuantity);
        }

        boolean save(Way way) {
            return save(way, () -> {});
        }

        /** Returns whether the form has reported a success. */
        boolean save(Way way, Runnable beforeCommit) {
            int before = submitted.size();
            SerializableFunction<Order, Order> store = edited -> TRANSACTION.execute(status -> {
                Order saved = ORDERS.saveAndFlush(edited);
                beforeCommit.run();
                return saved;
            });
            switch (way) {
                case SAVE -> form.save(store);
                case SAVE_RELOADED -> form.save(any -> find(), store);
                case IN_BACKGROUND -> form.saveInBackground(any -> find(), store);
                case WRITE_TO_OWN -> form.submit(any -> requireNonNull(store.apply(form.writeTo(order))));
                case WRITE_TO_RELOADED -> form.submit(any -> requireNonNull(store.apply(form.writeTo(load()))));
                case WRITE_TO_MANAGED ->
                    form.submit(any -> TRANSACTION.executeWithoutResult(status -> {
                        form.writeTo(ORDERS.findById(id).orElseThrow());
                        ORDERS.flush();
                        beforeCommit.run();
                    }));
            }
            settle(form);

            return submitted.size() > before;
        }

        List<String> conflicts() {
            return form.conflicts().get().stream()
                    .map(path -> path.toString().replaceAll("\\[.*?]", "[]"))
                    .toList();
        }

        List<String> shownLines() {
            return lines.get().stream()
                    .map(line -> line.getProduct() + line.getQuantity())
                    .toList();
        }
    }

    @BeforeEach
    final void open() {
        MockVaadin.setup();
        id = newOrder();
    }

    @AfterEach
    final void close() {
        MockVaadin.tearDown();
    }

    static long newOrder() {
        Order order = new Order();
        order.setNote("Ring");
        order.setAddress(new Address("Elm", "Oslo"));
        order.setCustomer(CUSTOMERS.save(new Customer("Ann")));
        List.of(new Line("tea", 1), new Line("jam", 2), new Line("egg", 3)).forEach(order::add);
        return ORDERS.save(order).getId();
    }

    static void settle(Form<?> form) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(1))
                .until(() -> {
                    MockVaadin.clientRoundtrip(true);
                    return !form.submitting().peek();
                });
    }

    /** Detached, with all that an editor shows. */
    Optional<Order> find() {
        return TRANSACTION.execute(status -> ORDERS.findById(id).map(order -> {
            Stream.of(order.getLines(), order.getCustomer(), order.getTags()).forEach(Hibernate::initialize);
            return order;
        }));
    }

    Order load() {
        return find().orElseThrow();
    }

    /** Another user, who has no form. */
    void they(Consumer<Order> change) {
        TRANSACTION.executeWithoutResult(
                status -> change.accept(ORDERS.findById(id).orElseThrow()));
    }

    String stored(String columns) {
        return SQL.queryForObject(
                "select concat_ws(' ', " + columns + ", null) from orders where id = ?", String.class, id);
    }

    List<String> storedLines() {
        return SQL.queryForList(
                "select product || quantity from line where order_id = ? order by place", String.class, id);
    }

    static void refuse() {
        SQL.execute("select * from missing");
    }
}
