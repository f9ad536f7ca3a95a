package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

class PathDataTest {
    private PathData<String> notes;
    private final State<Board> board = State.of(Board.of(3), store -> {
        notes = store.newData();
        return new Extension<>() {};
    });
    private final ListState<Task> tasks = board.list(Board::tasks, Task::id);

    @Test
    void keyedAndPositionalPathsAgreeAsTheItemMoves() {
        Path byKey = tasks.item(1).at(Task::title).path();
        Reader<String> keyed = Reader.of(() -> notes.get(byKey));
        Reader<String> last =
                Reader.of(() -> notes.get(tasks.at(2).at(Task::title).path()));

        notes.set(tasks.at(0).at(Task::title).path(), "note");
        tasks.move(0, 2);

        assertThat(keyed.take()).containsExactly("note");
        assertThat(last.take()).containsExactly("note");
        assertThat(notes.below(Path.root())).containsExactly(Map.entry(byKey, "note"));
    }

    @Test
    void dataGoesWithItsItemAndTheCountFollows() {
        notes.set(tasks.item(2).path(), "row");
        notes.set(tasks.item(2).at(Task::done).path(), "cell");
        Reader<Integer> count = Reader.of(() -> notes.count(Path.root()));

        tasks.removeKey(2);
        tasks.add(Task.of(2));

        assertThat(count.take()).containsExactly(0);
        assertThat(notes.get(tasks.item(2).path())).isNull();
    }

    @Test
    void dataIsListedInTheModelsOrderAndClearedByBranch() {
        notes.set(tasks.item(3).path(), "third");
        notes.set(tasks.item(1).path(), "first");
        notes.set(board.at(Board::name).path(), "name");
        assertThat(notes.below(Path.root())).extracting(Map.Entry::getValue).containsExactly("name", "first", "third");
        Reader<String> first = Reader.of(() -> notes.get(tasks.item(1).path()));

        notes.clear(tasks.path());

        assertThat(first.take()).containsExactly((String) null);
        assertThat(notes.count(Path.root())).isEqualTo(1);
    }

    @Test
    void dataRollsBackWithItsBatch() {
        assertThatThrownBy(() -> board.batch(() -> {
                    notes.set(Path.root(), "draft");
                    tasks.add(Task.of(1));
                }))
                .hasMessageContaining("Duplicate");

        assertThat(notes.get(Path.root())).isNull();
    }
}
