package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.form.Sale.Address;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Reader;

class TouchedTest {
    private final State<Sale> sale = State.of(Sale.START, Touched.plugin());
    private final ListState<Line> lines = Sale.linesOf(sale);
    private final State<String> city = Sale.cityOf(sale);
    private final State<String> zip = sale.at(Sale::address).at(Address::zip);

    private static List<Boolean> touched(State<?>... links) {
        return Stream.of(links).map(link -> Touched.of(link).touched().get()).toList();
    }

    @Test
    void aValueChangedAndChangedBackIsTouchedButNotModified() {
        State<Sale> both = State.of(Sale.START, Initial.plugin(), Touched.plugin());
        Sale.cityOf(both).set("Oulu");
        Sale.cityOf(both).set("Turku");
        assertThat(touched(Sale.cityOf(both), both.at(Sale::address), both)).containsOnly(true);
        assertThat(touched(both.at(Sale::name), both.at(Sale::address).at(Address::zip)))
                .containsOnly(false);
        assertThat(Initial.of(both).modified().get()).isFalse();
        Initial.of(both).reset();
        assertThat(touched(both)).containsOnly(false);
    }

    @Test
    void writingTheSameValueTouches() {
        Reader<Boolean> reader = Reader.of(Touched.of(city).touched());
        city.set("Turku");
        assertThat(reader.take()).containsExactly(true);
    }

    @Test
    void aWriteToAParentTouchesOnlyWhatItChanges() {
        sale.at(Sale::address).set(new Address("Oulu", "20100"));
        assertThat(touched(city, zip)).containsExactly(true, false);
        sale.at(Sale::address).set(null);
        Touched.of(sale).clear();
        sale.at(Sale::address).set(new Address(null, "1"));
        assertThat(touched(city, zip)).containsExactly(false, true);
    }

    @Test
    void aDefaultThatIsStoredOnTheWayTouchesNoSibling() {
        sale.at(Sale::address).set(null);
        Touched.of(sale).clear();
        sale.at(Sale::address).orElse(new Address("", "")).at(Address::city).set("Oulu");
        assertThat(touched(city, zip)).containsExactly(true, false);
    }

    @Test
    void aTouchMovesWithItsRow() {
        lines.at(0).at(Line::quantity).set(2);
        lines.insert(0, Line.of(9));
        assertThat(touched(lines.at(0), lines.at(1), lines.item(1), lines.item(2)))
                .containsExactly(false, true, true, false);
    }

    @Test
    void markingAllSparesAClearedPartAndLaterRows() {
        Touched.of(sale).markAll();
        Touched.of(sale.at(Sale::address)).clear();
        lines.add(Line.of(9));
        assertThat(touched(sale.at(Sale::name), lines.item(3).at(Line::price))).containsOnly(true);
        assertThat(touched(city, lines.item(9).at(Line::price))).containsOnly(false);
    }
}
