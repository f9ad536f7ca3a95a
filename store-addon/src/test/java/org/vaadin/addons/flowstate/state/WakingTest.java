package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

class WakingTest {
    record Pair(int a, int b) {}

    record Holder(StringBuilder text, int other) {}

    private final State<Pair> pair = State.of(new Pair(1, 1));
    private final State<Integer> a = pair.at(Pair::a);
    private final State<Integer> b = pair.at(Pair::b);

    @Test
    void aReaderIgnoresOtherPathsAndEqualValues() {
        Reader<Integer> reader = Reader.of(a);

        b.set(2);
        a.set(1);
        pair.batch(() -> {
            a.set(5);
            a.set(1);
        });
        assertThat(reader.take()).isEmpty();

        a.set(2);
        assertThat(reader.take()).containsExactly(2);
    }

    @Test
    void aFreshRootWakesOnlyTheLeafThatDiffersAndItsAncestors() {
        State<Board> board = State.of(Board.of(2));
        ListState<Task> tasks = board.list(Board::tasks, Task::id);
        List<Reader<?>> above = List.of(
                Reader.of(board),
                Reader.of(tasks),
                Reader.of(tasks.item(2)),
                Reader.of(tasks.at(1).at(Task::done)));
        List<Reader<?>> beside = List.of(
                Reader.of(board.at(Board::name)),
                Reader.of(tasks.size()),
                Reader.of(tasks.item(1)),
                Reader.of(tasks.item(2).at(Task::title)));

        board.set(new Board("Launch", List.of(Task.of(1), new Task(2, "t2", true))));

        assertThat(above).allSatisfy(reader -> assertThat(reader.take()).hasSize(1));
        assertThat(beside).allSatisfy(reader -> assertThat(reader.take()).isEmpty());
    }

    @Test
    void aBatchThatThrowsIsUndoneInEveryStoreAndWakesNobody() {
        State<Integer> other = State.of(0);
        Reader<Integer> reader = Reader.of(() -> a.get() + other.get());

        assertThatThrownBy(() -> pair.batch(() -> {
                    a.set(2);
                    other.set(a.get());
                    throw new IllegalStateException("halfway, at " + other.get());
                }))
                .hasMessage("halfway, at 2");

        assertThat(List.of(a.get(), other.get())).containsExactly(1, 0);
        assertThat(reader.take()).isEmpty();
    }

    @Test
    void anInnerBatchThatThrowsUndoesOnlyItself() {
        pair.batch(() -> {
            a.set(2);
            assertThatThrownBy(() -> pair.batch(() -> {
                        b.set(2);
                        throw new IllegalStateException();
                    }))
                    .isInstanceOf(IllegalStateException.class);
        });

        assertThat(pair.get()).isEqualTo(new Pair(2, 1));
    }

    @Test
    void aSubscriberGetsThePreviousValueAndTheChangedPaths() {
        List<Update<Pair>> updates = new ArrayList<>();
        Registration subscription = pair.subscribeChanges(updates::add);

        b.set(2);
        subscription.remove();
        b.set(3);

        assertThat(updates).singleElement().satisfies(update -> {
            assertThat(update.previous()).isEqualTo(new Pair(1, 1));
            assertThat(update.value()).isEqualTo(new Pair(1, 2));
            assertThat(update.changes()).extracting(Change::path).containsExactly(b.path());
        });
    }

    @Test
    void aSilentWriteWakesNobodyAndIsPartOfTheNextUpdate() {
        List<Update<Pair>> updates = new ArrayList<>();
        pair.subscribeChanges(updates::add);

        pair.silently(() -> a.set(2));
        assertThat(updates).isEmpty();
        assertThat(a.get()).isEqualTo(2);

        b.set(2);
        assertThat(updates.getFirst().changes()).extracting(Change::path).containsExactly(a.path(), b.path());
    }

    @Test
    void aLeafThatWasMutatedInPlaceCanBeAnnounced() {
        State<Holder> holder = State.of(new Holder(new StringBuilder("a"), 0));
        State<StringBuilder> text = holder.at(Holder::text);
        Reader<String> leaf = Reader.of(text.select(StringBuilder::toString));
        Reader<Holder> parent = Reader.of(holder);
        Reader<Integer> sibling = Reader.of(holder.at(Holder::other));

        text.peek().append("b");
        text.wake();

        assertThat(leaf.take()).containsExactly("ab");
        assertThat(parent.take()).hasSize(1);
        assertThat(sibling.take()).isEmpty();
    }

    @Test
    @Timeout(10)
    void aListenerThatKeepsWritingGetsAnErrorThatNamesTheStore() {
        a.subscribe(value -> b.set(value + 1));
        b.subscribe(value -> a.set(value + 1));

        assertThatThrownBy(() -> a.set(2)).hasMessageContaining("Endless loop of writes to store 'pair'");
    }

    @Test
    void aListenerThatSettlesMayWrite() {
        a.subscribe(value -> a.set(Math.min(value, 10)));

        a.set(99);

        assertThat(a.get()).isEqualTo(10);
    }

    @Test
    void aSubscriberThatThrowsIsLoggedAndStopsNobody() {
        List<Integer> heard = new ArrayList<>();
        a.subscribe(value -> {
            throw new IllegalStateException("broken");
        });
        a.subscribe(heard::add);

        try (Logs logs = new Logs()) {
            a.set(2);
            assertThat(logs.lines()).containsExactly("ERROR A subscriber failed: broken");
        }
        assertThat(heard).containsExactly(2);
    }
}
