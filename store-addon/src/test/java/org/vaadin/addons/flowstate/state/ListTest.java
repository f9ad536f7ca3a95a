package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

class ListTest {
    record Copying(List<Task> tasks) {
        Copying {
            tasks = List.copyOf(tasks);
        }
    }

    @SuppressWarnings("NonApiType")
    record Concrete(ArrayList<String> names) {}

    private final State<Board> board = State.of(Board.of(3));
    private final ListState<Task> tasks = board.list(Board::tasks, Task::id);

    private List<String> changesOf(Runnable write) {
        List<String> heard = new ArrayList<>();
        Registration listening = tasks.subscribeChanges(update -> update.changes()
                .forEach(change ->
                        heard.add(change.getClass().getSimpleName() + " " + change.path() + " " + change.position())));
        write.run();
        listening.remove();
        return heard;
    }

    @Test
    void aReaderOfTheSizeRunsOnlyForTheAddition() {
        Reader<Integer> size = Reader.of(tasks.size());
        Reader<List<Object>> keys = Reader.of(tasks.keys());

        tasks.item(1).at(Task::title).set("edited");
        tasks.add(Task.of(4));

        assertThat(size.take()).containsExactly(4);
        assertThat(keys.take()).containsExactly(List.of(1, 2, 3, 4));
    }

    @Test
    void aKeyedLinkFollowsItsItemAndAPositionalOneStays() {
        Reader<Task> second = Reader.of(tasks.item(2));
        Reader<Task> middle = Reader.of(tasks.at(1));

        tasks.insert(0, Task.of(9));
        assertThat(second.take()).isEmpty();
        assertThat(middle.take()).containsExactly(Task.of(1));

        tasks.at(2).at(Task::title).set("by position");
        assertThat(second.take()).extracting(Task::title).containsExactly("by position");
    }

    @Test
    void aLinkToARemovedItemKeepsItsLastValueAndEditsNoNeighbour() {
        State<String> title = tasks.item(2).at(Task::title);
        tasks.item(2).at(Task::title).set("last words");

        tasks.removeKey(2);

        assertThat(title.get()).isEqualTo("last words");
        assertThat(title.exists().get()).isFalse();
        assertThat(title.set("ghost")).isFalse();
        assertThat(tasks.peek()).containsExactly(Task.of(1), Task.of(3));
    }

    @Test
    void duplicateAndChangedKeysAreRefusedWithTheRemedy() {
        assertThatThrownBy(() -> tasks.add(Task.of(2)))
                .hasMessageContaining("Duplicate key in board.tasks: two items have id 2")
                .hasMessageContaining("item(key).set");
        assertThatThrownBy(() -> board.set(new Board("", List.of(Task.of(5), Task.of(5)))))
                .hasMessageContaining("Duplicate key");
        assertThatThrownBy(() -> tasks.at(0).set(Task.of(3))).hasMessageContaining("Duplicate key");
        assertThatThrownBy(() -> tasks.item(1).at(Task::id).set(8)).hasMessageContaining("would change the item's id");
        assertThatThrownBy(() -> State.of(Board.of(2)).list(Board::tasks, Task::done))
                .hasMessageContaining("Duplicate key");
        assertThat(board.peek()).isEqualTo(Board.of(3));
    }

    @Test
    void misusedKeysAreErrorsAtTheCall() {
        int offset = tasks.peek().size();

        assertThatThrownBy(() -> tasks.item(1L))
                .hasMessageContaining("of type Integer")
                .hasMessageContaining("Long");
        assertThatThrownBy(() -> board.list(Board::tasks).item(1)).hasMessageContaining("has no key");
        assertThatThrownBy(() -> board.list(Board::tasks, Task::title)).hasMessageContaining("already keyed by id");
        assertThatThrownBy(() -> board.list(Board::tasks, task -> task.id() + offset))
                .hasMessageContaining("captures");
        assertThatThrownBy(() -> tasks.move(0, 3)).hasMessageContaining("board.tasks at index 3: it has 3 items");
    }

    @Test
    void structuralEditsTravelAsWhatTheyAre() {
        assertThat(changesOf(() -> tasks.insert(1, Task.of(9)))).containsExactly("Insert [id=9] [1]");
        assertThat(changesOf(() -> tasks.move(0, 3))).containsExactly("Move [id=1] [3]");
        assertThat(changesOf(() -> tasks.removeKey(2))).containsExactly("Remove [id=2] [1]");
        assertThat(changesOf(() -> tasks.at(0).at(Task::done).set(true)))
                .containsExactly("Replace [id=9].done [0].done");
    }

    @Test
    void aReplacedListIsReportedWithTheFewestMoves() {
        assertThat(changesOf(() -> tasks.set(List.of(Task.of(2), new Task(3, "new", false), Task.of(1)))))
                .containsExactly("Move [id=1] [2]", "Replace [id=3].title [1].title");
    }

    @Test
    void removalsSayWhetherAnythingWent() {
        assertThat(tasks.removeKey(9)).isFalse();
        assertThat(tasks.removeIf(Task::done)).isFalse();
        assertThat(tasks.pop()).contains(Task.of(3));
        assertThat(tasks.removeAt(1, 0, 1)).isTrue();
        assertThat(tasks.pop()).isEmpty();
    }

    @Test
    void aNullListCountsAsEmpty() {
        ListState<Task> none = State.of(new Board("", null)).list(Board::tasks, Task::id);
        Reader<Integer> size = Reader.of(none.size());

        none.add(Task.of(1));

        assertThat(size.take()).containsExactly(1);
    }

    @Test
    void aConstructorThatCopiesItsListKeepsEditsStructural() {
        ListState<Task> copied = State.of(new Copying(Board.of(40).tasks())).list(Copying::tasks, Task::id);
        List<Change> changes = new ArrayList<>();
        copied.subscribeChanges(update -> changes.addAll(update.changes()));

        copied.move(0, 39);
        copied.item(1).at(Task::done).set(true);

        assertThat(changes).hasExactlyElementsOfTypes(Change.Move.class, Change.Replace.class);
        assertThat(copied.peek().getLast()).isEqualTo(new Task(1, "t1", true));
    }

    @Test
    void aComponentDeclaredByClassGetsThatClass() {
        State<Concrete> state = State.of(new Concrete(new ArrayList<>()));

        state.list(Concrete::names).add("a");

        assertThat(state.peek().names()).containsExactly("a");
    }

    @Test
    void keysAreFoundAfterManyInsertsAtOneSpot() {
        tasks.set(Board.of(20).tasks());
        for (int id = 21; id <= 600; id++) {
            tasks.insert(id % 3 == 0 ? 0 : id % 3 == 1 ? id / 3 + 5 : id - 2, Task.of(id));
        }

        List<Task> all = tasks.peek();
        for (int i = 0; i < all.size(); i++) {
            assertThat(tasks.store().positionOf(tasks.item(all.get(i).id()).path()))
                    .contains(tasks.at(i).path());
        }
    }

    @Test
    void anItemThatWasRolledBackLeavesNoLastValue() {
        State<Task> ninth = tasks.item(9);

        assertThatThrownBy(() -> tasks.batch(() -> {
                    tasks.add(Task.of(9));
                    tasks.add(ninth.peek());
                }))
                .hasMessageContaining("Duplicate");

        assertThat(ninth.peek()).isNull();
    }
}
