package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Garbage;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

class LinkTest {
    record Address(String city, String zip) {}

    sealed interface Payment {
        int amount();
    }

    record Card(int amount, String number) implements Payment {}

    record Cash(int amount) implements Payment {}

    record Order(Address address, Payment payment, int count) {}

    record Period(int start, int end) {
        Period {
            if (start > end) {
                throw new IllegalArgumentException("ends before it starts");
            }
        }

        int length() {
            return end - start;
        }
    }

    record Clamped(int low, int high) {
        Clamped {
            low = Math.max(low, 0);
            high = Math.max(low, high);
        }
    }

    private final State<Order> order = State.of(new Order(null, new Cash(5), 1));
    private final State<String> city = order.at(Order::address).at(Address::city);

    @Test
    void aWriteSharesAllThatItDidNotChange() {
        Order before = order.peek();
        order.at(Order::count).update(n -> n + 1);

        assertThat(order.peek().count()).isEqualTo(2);
        assertThat(order.peek().payment()).isSameAs(before.payment());
        assertThat(before.count()).isEqualTo(1);
    }

    @Test
    void underANullParentReadsGiveNullAndWritesNameThePath() {
        assertThat(city.get()).isNull();
        assertThat(city.exists().get()).isFalse();
        assertThatThrownBy(() -> city.set("Turku"))
                .hasMessageContaining("Cannot write order.address.city: order.address is null")
                .hasMessageContaining("orElse");
    }

    @Test
    void aDefaultStandsInForANullParentAndIsStoredByAWrite() {
        State<Address> address = order.at(Order::address).orElse(new Address("", "00100"));
        Reader<String> cities = Reader.of(city);
        assertThat(address.at(Address::zip).get()).isEqualTo("00100");
        assertThat(address.exists().get()).isTrue();

        address.at(Address::city).set("Turku");

        assertThat(order.peek().address()).isEqualTo(new Address("Turku", "00100"));
        assertThat(cities.take()).containsExactly("Turku");
    }

    @Test
    void aNarrowedLinkIgnoresWritesWhileAnotherCaseHolds() {
        State<Card> card = order.at(Order::payment).as(Card.class);
        Reader<Boolean> exists = Reader.of(card.exists());

        assertThat(card.at(Card::number).set("4242")).isFalse();
        assertThat(card.get()).isNull();
        order.at(Order::payment).set(new Card(5, ""));
        assertThat(card.at(Card::number).set("4242")).isTrue();

        assertThat(order.peek().payment()).isEqualTo(new Card(5, "4242"));
        assertThat(exists.take()).containsExactly(true);
    }

    @Test
    void aNarrowedLinkWithADefaultSwitchesTheCase() {
        order.at(Order::payment)
                .as(Card.class)
                .orElse(new Card(0, ""))
                .at(Card::number)
                .set("4242");

        assertThat(order.peek().payment()).isEqualTo(new Card(0, "4242"));
    }

    @Test
    void anAccessorOfTheSealedInterfaceWorksForEveryCase() {
        State<Integer> amount = order.at(Order::payment).at(Payment::amount);
        Reader<Integer> amounts = Reader.of(amount);

        amount.set(6);
        order.at(Order::payment).set(new Card(6, ""));
        amount.set(7);

        assertThat(order.peek().payment()).isEqualTo(new Card(7, ""));
        assertThat(amounts.take()).containsExactly(6, 7);
    }

    @Test
    void aFunctionThatIsNoAccessorSaysWhatToWriteInstead() {
        assertThatThrownBy(() -> order.at(o -> o.count() + 1)).hasMessageContaining("Task::title");
        assertThatThrownBy(() -> State.of(new Period(1, 2)).at(Period::length)).hasMessageContaining("use select");
        assertThatThrownBy(() -> State.of("text").at(String::length)).hasMessageContaining("use select");
    }

    @Test
    void nullForAPrimitiveNamesThePath() {
        assertThatThrownBy(() -> order.at(Order::count).set(null))
                .hasMessageContaining("order.count")
                .hasMessageContaining("cannot be null");
    }

    @Test
    void aRejectedValueChangesNothingAndWakesNobody() {
        State<Period> period = State.of(new Period(1, 2));
        Reader<Period> reader = Reader.of(period);

        assertThatThrownBy(() -> period.at(Period::start).set(3)).hasMessage("ends before it starts");

        assertThat(period.peek()).isEqualTo(new Period(1, 2));
        assertThat(reader.take()).isEmpty();
    }

    @Test
    void aMergeShowsTheConstructorOnlyTheEndResult() {
        State<Period> period = State.of(new Period(1, 2));
        Reader<Period> reader = Reader.of(period);

        period.merge(p -> p.set(Period::start, 5).set(Period::end, 6));

        assertThat(reader.take()).containsExactly(new Period(5, 6));
    }

    @Test
    void whatAConstructorAdjustsWakesItsReaders() {
        State<Clamped> range = State.of(new Clamped(0, 2));
        Reader<Integer> low = Reader.of(range.at(Clamped::low));
        Reader<Integer> high = Reader.of(range.at(Clamped::high));

        range.at(Clamped::low).set(-4);
        assertThat(low.take()).isEmpty();
        range.at(Clamped::low).set(7);

        assertThat(low.take()).containsExactly(7);
        assertThat(high.take()).containsExactly(7);
    }

    @Test
    void aReadOnlyViewFollowsAndCannotBeCastBack() {
        Live<Integer> view = order.at(Order::count).readOnly();
        order.at(Order::count).set(4);

        assertThat(view.get()).isEqualTo(4);
        assertThat(view).isNotInstanceOf(State.class);
    }

    @Test
    void aPathPrintsReadablyAndKeepsUsersTextOnOneLine() {
        ListState<Task> tasks = State.of(Board.of(2)).list(Board::tasks, Task::id);
        State<Integer> entry = MapState.of(State.of(Map.<String, Integer>of())).entry("a\"\nb");

        assertThat(tasks.item(2).at(Task::title).path()).hasToString("tasks[id=2].title");
        assertThat(tasks.at(0)).hasToString("board.tasks[0]");
        assertThat(entry.path()).hasToString("[\"a\\\"\\u000ab\"]");
    }

    @Test
    void aPathLeadsIntoAnotherStoreWithItsKeys() {
        Path path = State.of(Board.of(2))
                .list(Board::tasks, Task::id)
                .item(2)
                .at(Task::title)
                .path();
        State<Board> other = State.of(new Board("other", List.of(Task.of(2))));

        other.at(path).set("renamed");

        assertThat(path.read(other.peek())).isEqualTo("renamed");
    }

    @Test
    void anUpdaterThatWritesIsRefused() {
        State<Integer> count = order.at(Order::count);

        assertThatThrownBy(() -> count.update(n -> count.set(9) ? n + 1 : n)).hasMessageContaining("must be pure");
        assertThat(count.peek()).isEqualTo(1);
    }

    @Test
    void linksThatNobodyHoldsAreCollected() {
        ListState<Task> tasks = State.of(Board.of(3)).list(Board::tasks, Task::id);
        State<Task> link = tasks.item(2);
        link.subscribe(task -> {}).remove();
        List<WeakReference<?>> references = List.of(new WeakReference<>(link), new WeakReference<>(link.path()));
        link = null;

        Garbage.awaitCollected(references);
        assertThat(tasks.store().subscribers()).isZero();
    }

    sealed interface Figure {
        int area();
    }

    record Fixed(int area) implements Figure {}

    record Square(int side) implements Figure {
        @Override
        public int area() {
            return side * side;
        }
    }

    @Test
    void anAccessorThatOneCaseComputesIsRefused() {
        assertThatThrownBy(() -> State.<Figure>of(new Fixed(1)).at(Figure::area))
                .hasMessageContaining("use select");
    }

    @Test
    void linksAreEqualIfTheyReadAndWriteAlike() {
        State<Integer> count = order.at(Order::count);

        assertThat(count.orElse(1))
                .isEqualTo(order.at(Order::count).orElse(1))
                .isNotEqualTo(count.orElse(2))
                .isNotEqualTo(count);
    }
}
