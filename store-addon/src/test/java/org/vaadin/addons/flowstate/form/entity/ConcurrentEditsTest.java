package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.grid.editor.Editor;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.SubmitStatus;
import org.vaadin.addons.flowstate.form.Validation;

class ConcurrentEditsTest extends OnDatabase {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"SAVE", "WRITE_TO_OWN"})
    void onlyMyValuesChange(Way way) {
        Editor me = new Editor();
        me.quantity(1).set(20);
        me.city.set("Rome");
        they(order -> {
            order.add(new Line("ham", 4));
            order.getAddress().setStreet("Oak");
            order.getLines().get(1).setProduct("gum");
        });

        assertThat(me.save(way)).isTrue();
        assertThat(stored("street, city")).isEqualTo("Oak Rome");
        assertThat(storedLines()).containsExactly("tea1", "gum20", "egg3", "ham4");
        assertThat(me.shownLines()).isEqualTo(storedLines());
        assertThat(me.form.modified().get()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"SAVE", "WRITE_TO_OWN"})
    void whatWasRestoredOrSavedEarlierIsNotWritten(Way way) {
        Editor me = new Editor();
        me.street.set("Ash");
        me.save(way);
        me.note.set("Knock");
        me.note.set("Ring");
        me.city.set("Rome");
        they(order -> {
            order.setNote("Wait");
            order.getAddress().setStreet("Oak");
        });

        assertThat(me.save(way)).isTrue();
        assertThat(stored("note, street, city")).isEqualTo("Wait Oak Rome");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WRITE_TO_OWN")
    void theSameValueIsAConflictAndNothingIsWritten(Way way) {
        Editor me = new Editor();
        me.note.set("Knock");
        me.city.set("Rome");
        they(order -> order.setNote("Wait"));

        assertThat(me.save(way, () -> {
                    throw new AssertionError("The save went on");
                }))
                .isFalse();
        assertThat(me.conflicts()).containsExactly("note");
        assertThat(List.of(me.note.get(), me.city.get())).containsExactly("Knock", "Rome");
        assertThat(me.save(way)).isFalse();
        assertThat(stored("note, city")).isEqualTo("Wait Oslo");

        me.form.keepMine();
        assertThat(me.save(way)).isTrue();
        assertThat(stored("note, city")).isEqualTo("Knock Rome");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WRITE_TO_OWN")
    void takingTheirValueKeepsMyOtherEdits(Way way) {
        Editor me = new Editor();
        me.quantity(0).set(10);
        me.quantity(1).set(20);
        they(order -> order.getLines().getFirst().setQuantity(7));
        me.save(way);
        assertThat(me.conflicts()).containsExactly("lines[].quantity");

        me.form.takeTheirs();
        assertThat(me.save(way)).isTrue();
        assertThat(storedLines()).containsExactly("tea7", "jam20", "egg3");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WRITE_TO_OWN")
    void aLineThatIEditedAndTheyRemovedComesBackIfIInsist(Way way) {
        Editor me = new Editor();
        me.quantity(2).set(30);
        they(order -> order.getLines().removeLast());

        assertThat(me.save(way)).isFalse();
        me.form.keepMine();
        assertThat(me.save(way)).isTrue();
        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg30");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WRITE_TO_OWN")
    void aLineThatTheyEditedIsNotRemovedUnasked(Way way) {
        Editor me = new Editor();
        me.lines.removeAt(2);
        they(order -> order.getLines().getLast().setQuantity(30));

        assertThat(me.save(way)).isFalse();
        assertThat(me.conflicts()).containsExactly("lines");
        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg30");
    }

    /** None of these raises the order's version. */
    @ParameterizedTest
    @EnumSource(names = {"SAVE", "WRITE_TO_OWN"})
    void aMergeOfMyOwnCopyNeverUndoesTheirLines(Way way) {
        for (String change : List.of(
                "update line set quantity = 9 where order_id = ? and place = 1",
                "delete from line where order_id = ? and place = 2",
                "insert into line (id, order_id, product, quantity, place) values (next value for line_seq, ?, 'ham', 4, 2)",
                "update line set place = 2 - place where order_id = ?")) {
            Editor me = new Editor();
            me.note.set("Knock");
            SQL.update(change, id);
            List<String> theirs = storedLines();

            assertThat(me.save(way)).as(change).isFalse();
            assertThat(storedLines()).isEqualTo(theirs);
            assertThat(me.note.get()).isEqualTo("Knock");
        }
    }

    @Test
    void aStaleSaveShowsTheirVersionWithMyEditsAndTheNextOneWorks() {
        Editor me = new Editor();
        UI.getCurrent().add(me.form.summary());
        me.quantity(1).set(20);
        me.lines.add(new Line("oil", 5));
        they(order -> {
            order.setNote("Wait");
            order.add(new Line("ham", 4));
            order.setCustomer(CUSTOMERS.save(new Customer("Bo")));
        });

        assertThat(me.save(Way.SAVE)).isFalse();
        assertThat(me.form.failure().get())
                .isInstanceOf(org.springframework.dao.OptimisticLockingFailureException.class);
        assertThat(UI.getCurrent().getElement().getTextRecursively()).contains("Someone else has saved this meanwhile");
        assertThat(me.shownLines()).containsExactly("tea1", "jam20", "egg3", "ham4", "oil5");
        assertThat(me.form.state().at(Order::getCustomer).at(Customer::getName).get())
                .isEqualTo("Bo");

        assertThat(me.save(Way.SAVE)).isTrue();
        assertThat(stored("note")).isEqualTo("Wait");
        assertThat(storedLines()).containsExactly("tea1", "jam20", "egg3", "ham4", "oil5");
    }

    @Test
    void anEntityWithoutAVersionIsGuardedToo() {
        Form<Customer> form = Form.of(CUSTOMERS.save(new Customer("Ann")), NONE);
        long customer = form.state().peek().getId();
        for (String name : List.of("Anna", "Annabel")) {
            form.state().at(Customer::getName).set(name);
            form.save(CUSTOMERS::save);
            assertThat(form.failure().get()).isNull();
        }
        SQL.update("update customer set eMail = 'new' where id = ?", customer);

        form.state().at(Customer::getName).set("Bo");
        form.save(CUSTOMERS::save);
        assertThat(form.failure().get()).isNotNull();
        form.save(CUSTOMERS::save);

        assertThat(SQL.queryForObject("select name || eMail from customer where id = ?", String.class, customer))
                .isEqualTo("Bonew");
    }

    @Test
    void aSaveBetweenMyReloadAndMySaveIsMergedToo() {
        Editor me = new Editor();
        me.city.set("Rome");
        AtomicInteger loads = new AtomicInteger();

        me.form.save(
                any -> {
                    Optional<Order> found = find();
                    if (loads.getAndIncrement() == 0) {
                        they(order -> order.getLines().getFirst().setQuantity(7));
                    }
                    return found;
                },
                ORDERS::save);

        assertThat(loads).hasValue(2);
        assertThat(stored("city")).isEqualTo("Rome");
        assertThat(storedLines()).containsExactly("tea7", "jam2", "egg3");
    }

    @Test
    void aSaveWaitsForAnotherThatHasNotCommitted() {
        Editor first = new Editor();
        Editor second = new Editor();
        first.quantity(0).set(10);
        second.lines.at(0).at(Line::getProduct).set("gum");

        first.save(Way.SAVE, () -> {
            second.form.saveInBackground(any -> find(), ORDERS::save);
            await().until(() -> SQL.queryForObject(
                            "select count(*) from information_schema.sessions where blocker_id is not null",
                            Integer.class)
                    > 0);
        });
        settle(second.form);

        assertThat(storedLines()).containsExactly("gum10", "jam2", "egg3");
    }

    @ParameterizedTest
    @EnumSource(names = {"SAVE", "SAVE_RELOADED", "IN_BACKGROUND"})
    void anOrderThatWasRemovedIsNotBroughtBack(Way way) {
        Editor me = new Editor();
        me.note.set("Knock");
        ORDERS.deleteById(id);

        assertThat(me.save(way)).isFalse();
        assertThat(Validation.of(me.form.state()).firstError().get().message()).contains("removed");
        assertThat(me.note.get()).isEqualTo("Knock");
        assertThat(storedLines()).isEmpty();
    }

    @Test
    void aSaveFunctionThatRetriesByItselfIsRefusedAgain() {
        Editor me = new Editor();
        me.note.set("Knock");
        they(order -> order.getLines().getFirst().setQuantity(7));

        me.form.save(order -> {
            try {
                return ORDERS.save(order);
            } catch (org.springframework.dao.OptimisticLockingFailureException stale) {
                return ORDERS.save(order);
            }
        });

        assertThat(storedLines()).containsExactly("tea7", "jam2", "egg3");
        assertThat(me.form.status().get()).isEqualTo(SubmitStatus.FAILED);
    }

    @Test
    void aSaveFunctionThatRetriesAfterAnotherFailureIsCheckedAgain() {
        Editor me = new Editor();
        me.note.set("Knock");

        me.form.save(order -> {
            TRANSACTION.executeWithoutResult(status -> {
                ORDERS.save(order);
                status.setRollbackOnly();
            });
            they(theirs -> theirs.getLines().getFirst().setQuantity(7));
            return ORDERS.save(order);
        });

        assertThat(storedLines()).containsExactly("tea7", "jam2", "egg3");
        assertThat(me.form.status().get()).isEqualTo(SubmitStatus.FAILED);
    }

    @Test
    void aRetryStoresTheEditsBeyondTheCascadeToo() {
        Editor me = new Editor();
        me.form.state().at(Order::getCustomer).at(Customer::getName).set("Anna");

        me.form.save(order -> {
            TRANSACTION.executeWithoutResult(status -> {
                ORDERS.save(order);
                status.setRollbackOnly();
            });
            return ORDERS.save(order);
        });

        assertThat(load().getCustomer().getName()).isEqualTo("Anna");
    }
}
