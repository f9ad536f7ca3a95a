package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.testing.Bytes;

class SaveTest extends OnDatabase {
    @ParameterizedTest
    @EnumSource
    void linesAreEditedAddedRemovedAndMovedAgainAndAgain(Way way) {
        Editor me = new Editor();
        me.quantity(0).set(10);
        me.lines.removeAt(1);
        me.lines.add(new Line("ham", 4));
        me.lines.add(new Line("ham", 4));
        me.quantity(3).set(5);
        me.note.set("One");
        assertThat(me.save(way)).isTrue();
        assertThat(storedLines()).containsExactly("tea10", "egg3", "ham4", "ham5");
        assertThat(me.lines.get()).extracting(Line::getId).doesNotContainNull();
        List<Object> keys = me.lines.keys().get();

        me.quantity(2).set(40);
        me.lines.move(3, 0);
        me.note.set("Two");
        assertThat(me.save(way)).isTrue();

        assertThat(storedLines())
                .containsExactly("ham5", "tea10", "egg3", "ham40")
                .isEqualTo(me.shownLines());
        assertThat(SQL.queryForList("select id from line where order_id = ?", Object.class, id))
                .containsExactlyInAnyOrderElementsOf(keys);
        assertThat(stored("note")).isEqualTo("Two");
    }

    @ParameterizedTest
    @EnumSource
    void aFailedSaveLeavesNothingBehind(Way way) {
        Order order = load();
        Form<Order> plain = Form.of(order, NONE);
        ListState<Line> lines = plain.state().list(Order::getLines);
        lines.at(2).at(Line::getQuantity).set(30);
        lines.removeAt(0);
        plain.submit(any -> {
            plain.writeTo(order);
            refuse();
        });
        plain.reset();
        assertThat(lines.get()).extracting(Line::getQuantity).containsExactly(1, 2, 3);

        Editor me = new Editor(order);
        me.quantity(2).set(30);
        me.lines.removeAt(0);
        me.lines.add(new Line("ham", 4));
        assertThat(me.save(way, OnDatabase::refuse)).isFalse();
        assertThat(me.shownLines()).containsExactly("jam2", "egg30", "ham4");
        assertThat(order.getLines()).extracting(Line::getQuantity).containsExactly(1, 2, 3);

        me.form.reset();
        me.note.set("Knock");
        assertThat(me.save(way)).isTrue();
        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg3").isEqualTo(me.shownLines());
    }

    @ParameterizedTest
    @EnumSource
    void aFailedSaveCanBeTriedAgain(Way way) {
        Editor me = new Editor();
        me.note.set("Knock");
        me.lines.add(new Line("ham", 4));
        me.save(way, OnDatabase::refuse);

        assertThat(me.save(way)).isTrue();
        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg3", "ham4");
    }

    @ParameterizedTest
    @EnumSource
    void whatTheApplicationAddedBeforeItMadeTheFormIsSaved(Way way) {
        Order order = load();
        order.add(new Line("ham", 4));
        order.setPayment(new Card());
        Editor me = new Editor(order);
        me.note.set("Knock");

        assertThat(me.save(way)).isTrue();
        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg3", "ham4");
        assertThat(load().getPayment()).isInstanceOf(Card.class);
    }

    @Test
    void aNewEntityGetsItsIdAndVersion() {
        Editor me = new Editor(new Order());
        TextField city = me.form.field(new TextField(), Order::getAddress, Address::getCity);
        city.setValue("Rome");
        me.lines.add(new Line("tea", 1));
        me.save(Way.SAVE, OnDatabase::refuse);
        me.save(Way.SAVE);
        id = me.submitted.getLast().getId();

        city.setValue("Bern");
        me.quantity(0).set(2);
        me.save(Way.SAVE);

        assertThat(me.submitted.getLast().getVersion()).hasToString(stored("version"));
        assertThat(stored("city")).isEqualTo("Bern");
        assertThat(storedLines()).containsExactly("tea2");
    }

    @Test
    void whatIsTypedDuringASaveInTheBackgroundStays() {
        Editor me = new Editor();
        me.lines.add(new Line("ham", 4));
        CompletableFuture<Void> typed = new CompletableFuture<>();
        me.form.saveInBackground(order -> {
            typed.join();
            return ORDERS.save(order);
        });
        me.quantity(3).set(40);
        typed.complete(null);
        settle(me.form);

        assertThat(storedLines()).endsWith("ham4");
        assertThat(me.form.modified().get()).isTrue();
        me.save(Way.SAVE);
        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg3", "ham40");
    }

    @ParameterizedTest
    @EnumSource(names = {"SAVE", "SAVE_RELOADED", "IN_BACKGROUND"})
    void aViolationFromTheSaveShowsOnItsField(Way way) {
        Editor me = new Editor();
        IntegerField quantity = me.form.field(new IntegerField(), me.quantity(1));
        UI.getCurrent().add(quantity);
        quantity.setValue(0);

        assertThat(me.save(way)).isFalse();
        assertThat(quantity.getErrorMessage()).isEqualTo("At least 1");

        quantity.setValue(5);
        assertThat(me.save(way)).isTrue();
    }

    @Test
    void aBrokenUniqueKeyIsToldWithoutTheDatabasesWords() {
        they(order -> order.setNumber("taken"));
        id = newOrder();
        Editor me = new Editor();
        Component summary = me.form.summary();
        UI.getCurrent().add(summary);
        me.form.state().at(Order::getNumber).set("taken");

        assertThat(me.save(Way.SAVE)).isFalse();
        assertThat(summary.getElement().getTextRecursively())
                .contains("already in use")
                .doesNotContain("ORDERS");
        assertThat(me.form.modified().get()).isTrue();
    }

    @Test
    void aFormSavesAfterItsSessionWasSerialized() {
        Form<Order> before = Form.of(load(), NONE);
        before.state().list(Order::getLines, Line::getId).add(new Line("ham", 4));
        Form<Order> form = Values.cast(Bytes.read(Bytes.write(before)));

        form.save(ORDERS::save);

        assertThat(storedLines()).containsExactly("tea1", "jam2", "egg3", "ham4");
    }
}
