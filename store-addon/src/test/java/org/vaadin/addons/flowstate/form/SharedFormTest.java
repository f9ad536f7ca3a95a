package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Write;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

class SharedFormTest {
    private static final Store<Sale> SALE = Store.application("sale", () -> Sale.START);
    private static final Store<String> NEWS = Store.application("news", () -> "");
    private static final Rules<Sale> RULES = Rules.of(r -> {
        r.at(Sale::name).required("Name");
        r.at(Sale::taxNumber).checkAsync(Duration.ofMillis(1), tax -> !tax.equals("taken"), "Taken");
        r.each(Sale::lines).at(Line::quantity).check(quantity -> quantity > 0, quantity -> quantity + " is too few");
    });

    @RegisterExtension
    final App app = new App();

    @RegisterExtension
    final App restarted = new App();

    static final class View extends Div {
        final TextField name = new TextField();
        final TextField tax = new TextField();
        final IntegerField quantity = new IntegerField();
        final Form<Sale> form;

        View(boolean live) {
            form = live ? Form.live(this, SALE.use(), RULES) : Form.of(Sale.START, RULES);
            form.bind(name, form.state().at(Sale::name));
            form.bind(tax, form.state().at(Sale::taxNumber));
            form.bind(quantity, Sale.linesOf(form.state()).item(2).at(Line::quantity));
            form.confirmLeaving(this);
            add(name, tax, quantity, form.summary());
        }
    }

    @Test
    void everyoneSeesEachEditAndTouchesAreEachPersonsOwn() {
        Tab a = app.tab();
        Tab b = app.tab();
        View first = a.show(() -> new View(true));
        View second = b.show(() -> new View(true));
        a.run(() -> first.name.setValue(""));
        b.run(() -> second.quantity.setValue(7));
        Tab c = app.tab();
        View third = c.show(() -> new View(true));

        await().until(() -> a.call(() -> first.quantity.getValue() == 7) && b.call(second.name::isEmpty));
        assertThat(c.call(() -> List.of(third.name.getValue(), third.quantity.getValue())))
                .containsExactly("", 7);
        assertThat(List.of(first.name.isInvalid(), second.name.isInvalid(), third.name.isInvalid()))
                .containsExactly(true, false, false);
        assertThat(second.form.valid().get()).isFalse();
        assertThat(Touched.of(third.form.state()).touched().get()).isFalse();

        a.run(first::removeFromParent);
        b.close();
        c.run(third::removeFromParent);
        assertThat(app.stores().use(SALE).store().subscribers()).isZero();
    }

    @Test
    void theStoresRefusalsAndAmendmentsReachTheField() {
        State<Sale> strict = State.of(Sale.START, store -> new Extension<>() {
            @Override
            public void beforeWrite(Write<Sale> write) {
                if (write.after().name().equals("Root")) {
                    write.refuse(write.target(), "Reserved");
                }
                write.amend(write.target(), "Ann");
            }
        });
        Tab tab = app.tab();
        TextField name = tab.show(TextField::new);
        tab.run(() -> {
            Form<Sale> form = Form.live(name, strict, RULES);
            form.bind(name, form.state().at(Sale::name));
            name.setValue("Root");
            assertThat(name.getErrorMessage()).isEqualTo("Reserved");
            assertThat(form.state().peek().name()).isEqualTo("Ann");
            name.setValue("Bo");
            assertThat(name.getValue()).isEqualTo("Ann");
        });
    }

    private static View viewIn(Tab tab) {
        return tab.call(() -> _get(tab.ui(), View.class));
    }

    @Test
    void valuesBaselineTouchesAndErrorsSurviveSerialization() {
        Tab old = app.tab();
        View before = old.show(() -> new View(false));
        old.label(() -> NEWS.use().map(String::length));
        app.tab().run(() -> NEWS.use().set("what B wrote"));
        old.run(() -> {
            before.quantity.setValue(0);
            before.name.setMaxLength(5);
            before.name.setValue("Bartholomew");
            before.tax.setValue("taken");
        });
        byte[] bytes = old.user().save();
        assertThat(new String(bytes, StandardCharsets.ISO_8859_1)).doesNotContain("what B wrote");

        Tab tab = restarted.restore(bytes).tabs().getFirst();
        View view = viewIn(tab);
        await().until(() -> tab.call(view.tax::isInvalid));
        tab.run(() -> {
            State<Integer> quantity = Sale.linesOf(view.form.state()).item(2).at(Line::quantity);
            assertThat(List.of(quantity.get(), Initial.of(quantity).value().get()))
                    .containsExactly(0, 1);
            assertThat(Touched.of(quantity).touched().get()).isTrue();
            assertThat(Sale.problems(view.form.state()))
                    .containsExactly(
                            "name: Enter a valid value", "taxNumber: Taken", "lines[id=2].quantity: 0 is too few");
            assertThat(view.name.getValue()).isEqualTo("Bartholomew");
            view.quantity.setValue(-1);
            assertThat(view.quantity.getErrorMessage()).isEqualTo("-1 is too few");
            view.form.reset();
            assertThat(List.of(view.name.getValue(), view.quantity.getValue())).containsExactly("Ann", 1);
            assertThat(view.form.valid().get()).isTrue();
        });
    }

    @Test
    void aRestoredLiveFormFollowsTheRunningStore() {
        Tab old = app.tab();
        old.show(() -> new View(true));
        byte[] bytes = old.user().save();
        State<Sale> running = restarted.stores().use(SALE);
        running.at(Sale::name).set("Bo");

        Tab tab = restarted.restore(bytes).tabs().getFirst();
        View view = viewIn(tab);
        await().until(() -> tab.call(() -> view.name.getValue().equals("Bo")));
        tab.run(() -> view.quantity.setValue(4));
        assertThat(running.peek().lines().get(1).quantity()).isEqualTo(4);
    }

    @Test
    void aSubmitThatSerializationCutOffEndsAsAFailure() {
        Tab old = app.tab();
        View before = old.show(() -> new View(false));
        old.run(() -> before.form.submitAsync(sale -> new CompletableFuture<>()));

        Tab tab = restarted.restore(old.user().save()).tabs().getFirst();
        View view = viewIn(tab);
        await().until(() -> tab.call(() -> !view.form.submitting().get()));
        assertThat(view.form.failure().get()).hasMessageContaining("outcome is unknown");
    }

    @Test
    void aLiveFormHasAnErrorWhileItsRowIsGone() {
        Tab tab = app.tab();
        Div owner = tab.show(Div::new);
        Form<Line> form =
                tab.call(() -> Form.live(owner, Sale.linesOf(SALE.use()).item(2), Rules.of(r -> {})));
        Tab other = app.tab();
        other.run(() -> Sale.linesOf(SALE.use()).removeKey(2));
        await().until(() -> tab.call(() -> !form.valid().get()));
        tab.run(() -> {
            form.state().at(Line::quantity).set(9);
            assertThat(Validation.of(form.state()).firstError().get().message()).contains("removed");
        });
        other.run(() -> Sale.linesOf(SALE.use()).add(Line.of(2)));
        await().until(() -> tab.call(() -> form.valid().get()));
        assertThat(form.state().peek()).isEqualTo(Line.of(2));
    }
}
