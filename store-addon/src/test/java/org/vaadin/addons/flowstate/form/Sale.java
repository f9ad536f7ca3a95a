package org.vaadin.addons.flowstate.form;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

/** The model of the form tests. */
record Sale(
        String name,
        boolean business,
        String taxNumber,
        Address address,
        Period period,
        List<Line> lines,
        List<String> notes,
        Map<String, Integer> stock,
        Payment payment)
        implements Serializable {

    static final Sale START = new Sale(
            "Ann",
            false,
            null,
            new Address("Turku", "20100"),
            new Period(1, 5),
            List.of(Line.of(1), Line.of(2), Line.of(3)),
            List.of("a", "b"),
            Map.of("tea", 1),
            new Invoice(30));

    record Address(String city, String zip) implements Serializable {}

    record Period(Integer start, Integer end) implements Serializable {}

    record Line(int id, Integer quantity, BigDecimal price) implements Serializable {
        static Line of(int id) {
            return new Line(id, 1, new BigDecimal("1.0"));
        }
    }

    sealed interface Payment extends Serializable {}

    record Card(String number) implements Payment {}

    record Invoice(int days) implements Payment {}

    static ListState<Line> linesOf(State<Sale> sale) {
        return sale.list(Sale::lines, Line::id);
    }

    static State<String> cityOf(State<Sale> sale) {
        return sale.at(Sale::address).at(Address::city);
    }

    /** Each as "path: message". */
    static List<String> problems(State<?> link) {
        return Validation.of(link).allProblems().get().stream()
                .map(problem -> problem.path() + ": " + problem.message())
                .toList();
    }
}
