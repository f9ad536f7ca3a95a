package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** What {@link Codec#merge} makes of two sides' edits, for the browser and for write-behind alike. */
class MergeTest {
    private static final AtomicInteger KEYS_READ = new AtomicInteger();

    private static <T> T merged(T ancestor, T ours, T theirs) {
        return merged(State.of(ours), ancestor, theirs);
    }

    private static <T> T merged(State<T> ours, T ancestor, T theirs) {
        Codec.of("test", Format.<T>standard(), ancestor).merge(Recorded.storeOf(ours), ancestor, theirs);
        return ours.peek();
    }

    private static List<Task> mergedByKey(List<Task> ancestor, List<Task> ours, List<Task> theirs) {
        State<Board> state = State.of(new Board("", ours));
        state.list(Board::tasks, MergeTest::countedId);
        return merged(state, new Board("", ancestor), new Board("", theirs)).tasks();
    }

    private static int countedId(Task task) {
        KEYS_READ.incrementAndGet();
        return task.id();
    }

    private static List<Task> done(List<Task> tasks) {
        return tasks.stream()
                .map(task -> new Task(task.id(), task.title(), true))
                .toList();
    }

    @Test
    void editsToEveryItemFindThemInAListThatTheOtherSideHasSorted() {
        List<Task> tasks = Board.of(5000).tasks();
        KEYS_READ.set(0);

        assertThat(mergedByKey(tasks, done(tasks), tasks.reversed())).isEqualTo(done(tasks.reversed()));
        assertThat(KEYS_READ).hasValueLessThan(100 * tasks.size());
    }

    @Test
    void bothSidesMayRemoveTheSameManyItems() {
        List<Task> tasks = Board.of(5000).tasks();

        assertThat(mergedByKey(tasks, tasks.subList(2000, 4999), tasks.subList(2001, 5000)))
                .isEqualTo(tasks.subList(2001, 4999));
    }

    @Test
    void manyMovesAndInsertsLeaveEveryLaterEditItsItem() {
        List<Task> all = Board.of(9000).tasks();
        List<Task> ancestor = all.subList(0, 3000);
        List<Task> ours = new ArrayList<>(done(all.subList(500, 6000)));
        Collections.shuffle(ours, new Random(1));
        List<Task> theirs = new ArrayList<>(all.subList(6000, 9000));
        theirs.addAll(ancestor);

        assertThat(new HashSet<>(mergedByKey(ancestor, ours, theirs)))
                .isEqualTo(Stream.concat(ours.stream(), all.stream().skip(6000)).collect(Collectors.toSet()));
    }

    @Test
    void addingAnItemNeverOverwritesTheStoredOneWithItsKey() {
        List<Task> seeded = List.of(new Task(1, "", false), Task.of(3));

        assertThat(mergedByKey(List.of(), seeded, List.of(Task.of(2), Task.of(1))))
                .containsExactlyInAnyOrder(Task.of(1), Task.of(2), Task.of(3));
    }

    sealed interface Payment {}

    record Card(String number) implements Payment {}

    record Account(String number) implements Payment {}

    record Voucher(int number) implements Payment {}

    record Order(String note, Payment payment) {}

    @Test
    void anEditInsideOneCaseDoesNotLandInAnother() {
        Order ancestor = new Order("", new Card("4111"));

        assertThat(merged(ancestor, new Order("mine", new Card("4222")), new Order("", new Account("DE89"))))
                .isEqualTo(new Order("mine", new Account("DE89")));
    }

    @Test
    void norDoesItCostTheOtherEditsWhereItWouldNotFit() {
        Order ancestor = new Order("", new Card("4111"));

        assertThat(merged(ancestor, new Order("mine", new Card("none")), new Order("", new Voucher(7))))
                .isEqualTo(new Order("mine", new Voucher(7)));
    }

    record Columns(Map<String, Integer> widths) {
        static Columns of(String names, int... widths) {
            Map<String, Integer> map = new LinkedHashMap<>();
            IntStream.range(0, widths.length).forEach(i -> map.put(names.substring(i, i + 1), widths[i]));
            return new Columns(map);
        }
    }

    @Test
    void reorderingAMapKeepsTheOtherSidesEditsToItsEntries() {
        Columns merged = merged(Columns.of("abc", 1, 1, 1), Columns.of("cba", 1, 1, 1), Columns.of("abd", 5, 1, 7));

        assertThat(merged.widths()).containsExactly(Map.entry("b", 1), Map.entry("a", 5), Map.entry("d", 7));
    }

    /** Its id has no {@code equals}. */
    record Ticket(WrappedNumbersTest.Id id, Optional<WrappedNumbersTest.Id> parent, String title) {
        static Ticket of(long id, String title) {
            return new Ticket(new WrappedNumbersTest.Id(id), Optional.of(new WrappedNumbersTest.Id(id)), title);
        }
    }

    @Test
    void aWrappedValueThatWasOnlyLoadedAgainIsNoEdit() {
        Ticket merged = merged(Ticket.of(1, ""), Ticket.of(1, "mine"), Ticket.of(2, ""));

        assertThat(merged).usingRecursiveComparison().isEqualTo(Ticket.of(2, "mine"));
    }
}
