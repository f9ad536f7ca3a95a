package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.vaadin.addons.flowstate.form.Sale.Address;
import org.vaadin.addons.flowstate.form.Sale.Card;
import org.vaadin.addons.flowstate.form.Sale.Invoice;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.form.Sale.Period;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;

/** What is kept up write by write is compared with what plain Java makes of the whole value. */
class IncrementalTest {
    private static final Rules<Address> ADDRESS =
            Rules.of(r -> r.at(Address::city).required("city"));
    private static final Rules<Sale> RULES = Rules.of(r -> {
        r.at(Sale::taxNumber).when(r.at(Sale::business), on -> on).required("tax");
        r.at(Sale::address).include(ADDRESS);
        Checks<Period> period = r.at(Sale::period);
        period.at(Period::end).check(period.at(Period::start), (end, start) -> end >= start, "end");
        r.at(Sale::lines).check(all -> all.size() < 4, "many");
        r.each(Sale::lines).at(Line::quantity).required("none").warn(quantity -> quantity != 2, "two");
        r.each(Sale::lines)
                .at(Line::quantity)
                .when(r.at(Sale::business), on -> on)
                .check(q -> q > 0, "zero");
        r.at(Sale::lines, 1)
                .at(Line::quantity)
                .check(r.at(Sale::lines, 0).at(Line::quantity), (b, a) -> b >= a, "less");
        r.each(Sale::notes).required("note");
        r.eachValue(Sale::stock).check(count -> count > 0, "out");
        r.at(Sale::payment).as(Card.class).at(Card::number).required("card");
    });

    private static List<String> expectedProblems(Sale sale) {
        List<String> found = new ArrayList<>();
        BiConsumer<Boolean, String> when = (wrong, problem) -> found.addAll(wrong ? List.of(problem) : List.of());
        when.accept(sale.business() && blank(sale.taxNumber()), "taxNumber: tax");
        when.accept(sale.address() == null || blank(sale.address().city()), "address.city: city");
        Period period = sale.period();
        when.accept(period.start() != null && period.end() != null && period.end() < period.start(), "period.end: end");
        List<Line> lines = sale.lines() == null ? List.of() : sale.lines();
        when.accept(lines.size() >= 4, "lines: many");
        for (int i = 0; i < lines.size(); i++) {
            Integer quantity = lines.get(i).quantity();
            Integer first = lines.getFirst().quantity();
            String at = "lines[id=" + lines.get(i).id() + "].quantity: ";
            when.accept(quantity == null, at + "none");
            when.accept(quantity != null && quantity == 2, at + "two");
            when.accept(quantity != null && quantity == 0 && sale.business(), at + "zero");
            when.accept(i == 1 && quantity != null && first != null && quantity < first, at + "less");
        }
        for (int i = 0; i < sale.notes().size(); i++) {
            when.accept(blank(sale.notes().get(i)), "notes[" + i + "]: note");
        }
        sale.stock().forEach((key, count) -> when.accept(count == 0, "stock[\"" + key + "\"]: out"));
        when.accept(sale.payment() instanceof Card card && blank(card.number()), "payment.number: card");
        return found;
    }

    private static boolean blank(String text) {
        return text == null || text.isBlank();
    }

    /** The newest value that a reader was woken for, so that a missed wake-up fails too. */
    private static <T> Supplier<T> heard(Live<T> live) {
        AtomicReference<T> last = new AtomicReference<>(live.peek());
        live.subscribe(last::set);
        return last::get;
    }

    @Property(tries = 300, seed = "4")
    void flagsAndErrorsEqualAFullRecomputation(@ForAll long seed) {
        Random random = new Random(seed);
        State<Sale> sale = State.of(Sale.START, Initial.plugin(), Touched.plugin(), Validation.plugin(RULES));
        ListState<Line> lines = Sale.linesOf(sale);
        List<State<?>> links = List.of(
                sale,
                sale.at(Sale::address),
                Sale.cityOf(sale),
                lines,
                lines.at(0),
                lines.at(1).at(Line::quantity),
                lines.item(2),
                lines.item(4).at(Line::quantity),
                sale.list(Sale::notes),
                sale.list(Sale::notes).at(1),
                sale.entries(Sale::stock),
                sale.entries(Sale::stock).entry("jam"),
                sale.at(Sale::payment));
        List<Supplier<Boolean>> modified =
                links.stream().map(link -> heard(Initial.of(link).modified())).toList();
        List<Supplier<Boolean>> valid =
                links.stream().map(link -> heard(Validation.of(link).valid())).toList();
        Supplier<List<Problem>> problems = heard(Validation.of(sale).allProblems());
        Supplier<Boolean> touched = heard(Touched.of(sale).touched());
        Sale baseline = Sale.START;
        List<Sale> earlier = new ArrayList<>(List.of(baseline));

        for (int step = 0; step < 40; step++) {
            switch (random.nextInt(20)) {
                case 0 -> {
                    Initial.of(sale).rebase();
                    baseline = sale.peek();
                }
                case 1 -> Initial.of(sale).reset();
                case 2, 3 -> sale.set(earlier.get(random.nextInt(earlier.size())));
                case 4, 5 -> sale.batch(() -> IntStream.range(0, 3).forEach(i -> edit(sale, random)));
                case 6 ->
                    assertThatThrownBy(() -> sale.batch(() -> {
                                edit(sale, random);
                                throw new ArithmeticException();
                            }))
                            .isInstanceOf(ArithmeticException.class);
                default -> edit(sale, random);
            }
            Sale now = sale.peek();
            earlier.add(now);
            List<String> expected = expectedProblems(now);
            assertThat(problems.get().stream().map(problem -> problem.path() + ": " + problem.message()))
                    .containsExactlyInAnyOrderElementsOf(expected);
            assertThat(touched.get() || now.equals(baseline)).isTrue();
            for (int i = 0; i < links.size(); i++) {
                Path path = sale.store().pathOf(links.get(i).path()).orElse(null);
                String prefix = path == null || path.size() == 0 ? "" : path.toString();
                assertThat(modified.get(i).get())
                        .as("%s modified from %s to %s", links.get(i), baseline, now)
                        .isEqualTo(
                                path == null
                                        ? links.get(i).path().read(baseline) != null
                                        : !Objects.equals(path.read(baseline), path.read(now)));
                assertThat(valid.get(i).get())
                        .as("%s valid in %s", links.get(i), now)
                        .isEqualTo(path == null
                                || expected.stream().noneMatch(p -> p.startsWith(prefix) && !p.endsWith("two")));
            }
        }
    }

    @Property(tries = 200, seed = "4")
    void eachRowIsTouchedExactlyWhenItsHistorySaysSo(@ForAll long seed) {
        Random random = new Random(seed);
        State<Sale> sale = State.of(Sale.START, Initial.plugin(), Touched.plugin());
        ListState<Line> lines = Sale.linesOf(sale);
        List<Supplier<Boolean>> heard = IntStream.rangeClosed(1, 4)
                .mapToObj(id ->
                        heard(Touched.of(lines.item(id).at(Line::quantity)).touched()))
                .toList();
        Set<Integer> expected = new HashSet<>();

        for (int step = 0; step < 40; step++) {
            List<Integer> ids = lines.peek().stream().map(Line::id).toList();
            int index = random.nextInt(ids.size());
            int id = ids.get(index);
            switch (random.nextInt(9)) {
                case 0, 1 -> {
                    (random.nextBoolean() ? lines.item(id) : lines.at(index))
                            .at(Line::quantity)
                            .set(random.nextInt(2));
                    expected.add(id);
                }
                case 2 -> lines.item(id).at(Line::price).update(price -> price.add(price));
                case 3 -> lines.move(index, random.nextInt(ids.size()));
                case 4, 5 -> {
                    int other = 1 + random.nextInt(4);
                    if (!ids.contains(other)) {
                        lines.insert(index, Line.of(other));
                    } else if (ids.size() > 1) {
                        lines.removeKey(other);
                        expected.remove(other);
                    }
                }
                case 6 -> {
                    Touched.of(lines.item(id)).clear();
                    expected.remove(id);
                }
                case 7 -> {
                    Touched.of(sale).markAll();
                    expected.addAll(ids);
                }
                default -> {
                    Initial.of(sale).reset();
                    expected.clear();
                }
            }
            for (Line line : lines.peek()) {
                assertThat(heard.get(line.id() - 1).get())
                        .as("row %s after step %s", line.id(), step)
                        .isEqualTo(expected.contains(line.id()));
            }
        }
    }

    private static void edit(State<Sale> sale, Random random) {
        ListState<Line> lines = Sale.linesOf(sale);
        ListState<String> notes = sale.list(Sale::notes);
        String text = Arrays.asList(null, "", "a", "b", "Turku").get(random.nextInt(5));
        Integer number = Arrays.asList(null, 0, 1, 1, 2).get(random.nextInt(5));
        int id = 1 + random.nextInt(4);
        int size = lines.size().get();
        switch (random.nextInt(17)) {
            case 0 -> sale.at(Sale::business).update(on -> !on);
            case 1 -> sale.at(Sale::taxNumber).set(text);
            case 2 ->
                sale.at(Sale::address)
                        .orElse(new Address("", "20100"))
                        .at(Address::city)
                        .set(text);
            case 3 -> sale.at(Sale::address).set(random.nextBoolean() ? null : new Address(text, "20100"));
            case 4 ->
                sale.at(Sale::period)
                        .at(random.nextBoolean() ? Period::start : Period::end)
                        .set(number);
            case 5 -> lines.item(id).at(Line::quantity).set(number);
            case 6 -> lines.at(id - 1).at(Line::quantity).set(number);
            case 7, 8 -> {
                if (!lines.removeKey(id)) {
                    lines.insert(random.nextInt(size + 1), Line.of(id));
                }
            }
            case 9, 10 -> {
                if (size > 0) {
                    lines.move(random.nextInt(size), random.nextInt(size));
                }
            }
            case 11 -> lines.set(random.nextInt(3) == 0 ? null : List.of(Line.of(3), Line.of(2)));
            case 12 -> {
                if (notes.size().get() > 2 || (notes.size().get() > 0 && random.nextBoolean())) {
                    notes.removeAt(0);
                } else {
                    notes.insert(0, String.valueOf(text));
                }
            }
            case 13 -> notes.at(id % 2).set(String.valueOf(text));
            case 14 -> sale.entries(Sale::stock).put(id > 2 ? "jam" : "tea", id % 2);
            case 15 -> sale.entries(Sale::stock).remove(id > 2 ? "jam" : "tea");
            default -> sale.at(Sale::payment).set(random.nextBoolean() ? new Card(text) : new Invoice(30));
        }
    }
}
