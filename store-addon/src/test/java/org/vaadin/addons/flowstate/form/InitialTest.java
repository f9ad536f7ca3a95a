package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.form.Sale.Address;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Reader;

class InitialTest {
    private final State<Sale> sale = State.of(Sale.START, Initial.plugin());
    private final ListState<Line> lines = Sale.linesOf(sale);

    private static boolean modified(State<?> link) {
        return Initial.of(link).modified().get();
    }

    @Test
    void anEditModifiesItsParentsUntilItIsTakenBack() {
        Reader<Boolean> whole = Reader.of(Initial.of(sale).unmodified());
        Sale.cityOf(sale).set("Oulu");
        assertThat(modified(sale.at(Sale::address))).isTrue();
        assertThat(modified(sale.at(Sale::name))).isFalse();
        assertThat(Initial.of(Sale.cityOf(sale)).value().get()).isEqualTo("Turku");
        Sale.cityOf(sale).set("Pori");
        Sale.cityOf(sale).set("Turku");
        assertThat(whole.take()).containsExactly(false, true);
    }

    @Test
    void aMovedRowKeepsItsBaselineAndModifiesOnlyTheList() {
        lines.item(1).at(Line::quantity).set(7);
        lines.move(0, 2);
        assertThat(Initial.of(lines.at(2)).value().get()).isEqualTo(Line.of(1));
        assertThat(List.of(modified(lines.at(0)), modified(lines.at(2)))).containsExactly(false, true);
        lines.item(1).at(Line::quantity).set(1);
        assertThat(modified(lines)).isTrue();
        lines.move(2, 0);
        assertThat(modified(sale)).isFalse();
    }

    @Test
    void theChangesLeadFromTheBaselineToTheValue() {
        lines.removeKey(2);
        lines.item(3).at(Line::quantity).set(4);
        sale.at(Sale::name).set("Bo");
        List<Change> changes = Initial.of(sale).changes().get();
        assertThat(changes)
                .extracting(c -> c.path().toString())
                .containsExactly("name", "lines[id=2]", "lines[id=3].quantity");
        State<Sale> other = State.of(Sale.START);
        other.apply(changes);
        assertThat(other.peek()).isEqualTo(sale.peek());
    }

    @Test
    void aComparisonOfOnesOwnHoldsForEveryRow() {
        lines.item(1).at(Line::price).set(new BigDecimal("1.00"));
        assertThat(modified(sale)).isTrue();
        Initial.of(lines.item(2).at(Line::price)).compareBy((a, b) -> a.compareTo(b) == 0);
        lines.item(3).at(Line::price).set(new BigDecimal("1.000"));
        assertThat(modified(sale)).isFalse();
        assertThat(Initial.of(sale).changes().get()).isEmpty();
        lines.item(3).at(Line::price).set(null);
        assertThat(modified(lines.item(3))).isTrue();
    }

    @Test
    void aPartIsResetAlone() {
        sale.at(Sale::name).set("Bo");
        Sale.cityOf(sale).set("Oulu");
        lines.add(Line.of(9));
        sale.entries(Sale::stock).put("jam", 2);
        Initial.of(sale.at(Sale::address)).reset();
        Initial.of(lines.item(9)).reset();
        Initial.of(sale.entries(Sale::stock).entry("jam")).reset();
        assertThat(Initial.of(sale).changes().get()).extracting(Change::after).containsExactly("Bo");
    }

    @Test
    void aPartIsRebasedAlone() {
        sale.at(Sale::name).set("Bo");
        Sale.cityOf(sale).set("Oulu");
        lines.add(Line.of(9));
        Initial.of(Sale.cityOf(sale)).rebase();
        Initial.of(lines.item(9)).rebase();
        assertThat(Initial.of(sale).changes().get()).extracting(Change::after).containsExactly("Bo");
        Initial.of(sale).reset();
        assertThat(sale.peek().address()).isEqualTo(new Address("Oulu", "20100"));
        assertThat(lines.keys().get()).containsExactly(1, 2, 3, 9);
    }

    @Test
    void aBatchThatFailsLeavesNoMark() {
        assertThatThrownBy(() -> sale.batch(() -> {
                    sale.at(Sale::name).set("Bo");
                    throw new ArithmeticException();
                }))
                .isInstanceOf(ArithmeticException.class);
        assertThat(modified(sale)).isFalse();
    }

    @Test
    void aMissingPluginIsNamed() {
        assertThatThrownBy(() -> Touched.of(sale)).hasMessageContaining("'sale' lacks Touched.plugin()");
    }

    @Test
    void inAFormAnAmountThatIsRetypedInAnotherScaleIsUnmodified() {
        State<Sale> sale = Form.of(Sale.START, Rules.of(r -> {})).state();
        State<BigDecimal> price = Sale.linesOf(sale).item(1).at(Sale.Line::price);

        price.set(BigDecimal.ONE);
        assertThat(List.of(
                        Initial.of(sale).modified().get(),
                        Initial.of(price).modified().get()))
                .containsOnly(false);

        Initial.of(price).compareBy(BigDecimal::equals);
        assertThat(Initial.of(sale).modified().get()).isTrue();
    }

    @Test
    void anItemThatWasRemovedIsModified() {
        ListState<String> notes = sale.list(Sale::notes);
        Live<Boolean> last = Initial.of(notes.at(1)).modified();
        Live<Boolean> keyed = Initial.of(Sale.linesOf(sale).item(3)).modified();
        assertThat(List.of(last.get(), keyed.get())).containsOnly(false);

        notes.pop();
        Sale.linesOf(sale).pop();

        assertThat(List.of(last.get(), keyed.get())).containsOnly(true);
        assertThat(Initial.of(notes.at(5)).modified().get()).isFalse();
    }
}
