package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.data.binder.ErrorLevel;
import com.vaadin.flow.data.binder.Validator;
import com.vaadin.flow.data.validator.EmailValidator;
import com.vaadin.flow.function.SerializablePredicate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.form.Sale.Address;
import org.vaadin.addons.flowstate.form.Sale.Card;
import org.vaadin.addons.flowstate.form.Sale.Invoice;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Reader;

class RulesTest {
    private static State<Sale> checked(Consumer<Checks<Sale>> rules) {
        return State.of(Sale.START, Validation.plugin(Rules.of(rules)));
    }

    @Test
    void requiredRejectsNullBlankAndEmptyWhichOtherChecksSkip() {
        State<Sale> sale = checked(r -> {
            r.at(Sale::name).required("Name").check(name -> name.equals("Ann"), "Not Ann");
            r.at(Sale::lines).required("Lines");
            r.at(Sale::stock).required("Stock");
        });
        for (String absent : Arrays.asList(null, "", " \t")) {
            sale.at(Sale::name).set(absent);
            assertThat(Sale.problems(sale)).containsExactly("name: Name");
        }
        sale.list(Sale::lines).clear();
        sale.entries(Sale::stock).remove("tea");
        assertThat(Sale.problems(sale)).containsExactly("name: Name", "lines: Lines", "stock: Stock");
        assertThat(Validation.of(sale).problems().get()).isEmpty();
        assertThat(Validation.of(sale).firstError().get())
                .extracting(Problem::path, Problem::severity, Problem::message)
                .containsExactly(Path.root().at(Sale::name), Problem.Severity.ERROR, "Name");
    }

    @Test
    void anEditRunsOnlyTheRulesThatReadItsValue() {
        List<String> runs = new ArrayList<>();
        State<Sale> sale = checked(r -> {
            r.at(Sale::name).check(name -> runs.add("name"), "");
            r.at(Sale::lines).check(all -> runs.add("list"), "");
            r.each(Sale::lines).at(Line::quantity).check(quantity -> runs.add("quantity " + quantity), "");
            r.each(Sale::lines).at(Line::price).check(price -> runs.add("price"), "");
        });
        ListState<Line> lines = Sale.linesOf(sale);
        runs.clear();
        lines.item(2).at(Line::quantity).set(7);
        assertThat(runs).containsExactlyInAnyOrder("list", "quantity 7");
        runs.clear();
        lines.move(0, 2);
        Sale.cityOf(sale).set("Oulu");
        assertThat(runs).containsExactly("list");
    }

    @Test
    void anErrorMovesWithItsRowWhileARuleForAnIndexStays() {
        State<Sale> sale = checked(r -> {
            r.each(Sale::lines).at(Line::quantity).check(quantity -> quantity > 0, "Positive");
            r.at(Sale::lines, 0).at(Line::id).check(id -> id == 2, "First");
        });
        ListState<Line> lines = Sale.linesOf(sale);
        lines.item(1).at(Line::quantity).set(0);
        lines.move(2, 0);
        assertThat(Sale.problems(sale)).containsExactly("lines[id=3].id: First", "lines[id=1].quantity: Positive");
        assertThat(Validation.of(lines.at(1)).valid().get()).isFalse();
        lines.removeKeys(List.of(1, 3));
        assertThat(Validation.of(sale).valid().get()).isTrue();
    }

    @Test
    void rulesForAnEmptyListAndFromOneFactoryEachApplyOnce() {
        IntFunction<SerializablePredicate<Integer>> not = banned -> quantity -> quantity % banned != 0;
        State<Sale> sale = State.of(Sale.START);
        sale.list(Sale::lines).clear();
        State<Sale> empty = State.of(
                sale.peek(),
                Validation.plugin(Rules.<Sale>of(r -> r.each(Sale::lines)
                        .at(Line::quantity)
                        .check(not.apply(2), "Even")
                        .check(not.apply(3), "Threes"))));
        Sale.linesOf(empty).add(new Line(1, 6, null));
        assertThat(Sale.problems(empty)).containsExactly("lines[id=1].quantity: Even", "lines[id=1].quantity: Threes");
    }

    @Test
    void aSectionThatIsSwitchedOffKeepsItsValueAndGetsItsErrorBack() {
        Rules<Address> address = Rules.of(r -> r.at(Address::zip).check(zip -> zip.length() == 5, "Five digits"));
        State<Sale> sale = checked(
                r -> r.at(Sale::address).when(r.at(Sale::business), on -> on).include(address));
        sale.at(Sale::business).set(true);
        sale.at(Sale::address).at(Address::zip).set("1");
        sale.at(Sale::business).set(false);
        assertThat(Validation.of(sale).valid().get()).isTrue();
        sale.at(Sale::business).set(true);
        assertThat(Sale.problems(sale)).containsExactly("address.zip: Five digits");
    }

    @Test
    void unlessHoldsWhileTheOtherValueIsNull() {
        State<Sale> sale = checked(
                r -> r.at(Sale::name).unless(r.at(Sale::taxNumber), any -> true).required("Either"));
        sale.at(Sale::name).set(null);
        assertThat(Sale.problems(sale)).containsExactly("name: Either");
        sale.at(Sale::taxNumber).set("FI1");
        assertThat(Sale.problems(sale)).isEmpty();
    }

    @Test
    void rulesFollowTheCaseOfASealedType() {
        State<Sale> sale =
                checked(r -> r.at(Sale::payment).as(Card.class).at(Card::number).required("Number"));
        Reader<Boolean> required =
                Reader.of(Validation.of(sale.at(Sale::payment).as(Card.class).at(Card::number))
                        .required());
        sale.at(Sale::payment).set(new Card(null));
        assertThat(Sale.problems(sale)).containsExactly("payment.number: Number");
        sale.at(Sale::payment).set(new Invoice(1));
        assertThat(Sale.problems(sale)).isEmpty();
        assertThat(required.take()).containsExactly(true, false);
    }

    @Test
    void messagesAreComputedAndVaadinsValidatorsKeepTheirLevel() {
        State<Sale> sale = checked(r -> {
            r.eachValue(Sale::stock).check(count -> count < 9, count -> count + " is too many");
            r.at(Sale::name)
                    .check(new EmailValidator("Email"))
                    .check(Validator.from(name -> false, "Odd", ErrorLevel.WARNING));
        });
        sale.entries(Sale::stock).put("a.b", 12);
        assertThat(Sale.problems(sale)).containsExactly("name: Email", "name: Odd", "stock[\"a.b\"]: 12 is too many");
        sale.at(Sale::name).set("ann@example.com");
        assertThat(Validation.of(sale.at(Sale::name)).valid().get()).isTrue();
        assertThat(Validation.of(sale.at(Sale::name)).problems().get())
                .extracting(Problem::severity)
                .containsExactly(Problem.Severity.WARNING);
    }

    @Test
    void aRejectionLastsUntilThatValueIsEdited() {
        State<Sale> sale = checked(r -> {});
        Validation.of(sale.at(Sale::name)).reject("Taken");
        Validation.of(sale.at(Sale::address)).reject("Unknown");
        Sale.cityOf(sale).set("Oulu");
        assertThat(Sale.problems(sale)).containsExactly("name: Taken");
        sale.at(Sale::name).set("Bo");
        assertThat(Sale.problems(sale)).isEmpty();
    }

    @Test
    void mistakesInRulesAreNamed() {
        assertThatThrownBy(() -> checked(r -> r.at(Sale::name).when(r.each(Sale::lines), line -> true)))
                .hasMessageContaining("stands for many values");
        State<Sale> sale = checked(r -> r.at(Sale::name).check(name -> name.charAt(2) > 0, ""));
        assertThatThrownBy(() -> sale.at(Sale::name).set("A")).hasMessageContaining("A rule for sale.name threw");
        assertThat(sale.peek()).isEqualTo(Sale.START);
    }
}
