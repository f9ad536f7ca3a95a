package org.vaadin.addons.flowstate.plugin;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Bytes;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

class PresetTest {
    private static final Preset<Board, String> NAME =
            Preset.at(Board::name).change(String::strip).refuse(String::isEmpty, "Enter a name");
    private static final Preset<Board, String> TITLES =
            Preset.each(Board::tasks).then(Task::title).change(String::strip).refuse(String::isEmpty, "Enter a title");

    @Test
    void aValueIsChangedThroughItsOwnLinkAndThroughAParent() {
        State<Board> board = State.of(Board.of(0), NAME);
        Reader<String> name = Reader.of(board.at(Board::name));

        board.at(Board::name).set(" A ");
        board.set(new Board(" B ", List.of()));
        board.at(Board::name).set("B  ");

        assertThat(name.take()).containsExactly("A", "B");
    }

    @Test
    void aRefusalNamesThePathAndUndoesTheWholeWrite() {
        State<Board> board = State.of(Board.of(1), NAME);

        assertThatThrownBy(() -> board.set(new Board("  ", List.of())))
                .isInstanceOfSatisfying(
                        RefusedWriteException.class, e -> assertThat(e.reason()).isEqualTo("Enter a name"))
                .hasMessage("Cannot write board.name: Enter a name");
        assertThat(board.peek()).isEqualTo(Board.of(1));
    }

    @Test
    void everyItemIsCoveredHoweverItArrives() {
        State<Board> board = State.of(new Board("b", null), TITLES);
        ListState<Task> tasks = board.list(Board::tasks, Task::id);

        tasks.set(List.of(new Task(1, " a", false), new Task(2, " b", false)));
        tasks.insert(0, new Task(3, " c", false));
        tasks.set(List.of(
                new Task(2, " bb", false),
                new Task(4, " d", false),
                tasks.item(3).peek()));

        assertThat(tasks.peek()).extracting(Task::title).containsExactly("bb", "d", "c");
        assertThatThrownBy(() -> tasks.item(4).at(Task::title).set(" "))
                .hasMessage("Cannot write board.tasks[id=4].title: Enter a title");
    }

    @Test
    void aRuleOnAListHearsWritesBelowIt() {
        State<Board> board = State.of(
                Board.of(2), Preset.at(Board::tasks).refuse(all -> all.size() > 2 || all.isEmpty(), "One or two"));
        ListState<Task> tasks = board.list(Board::tasks, Task::id);

        assertThatThrownBy(() -> tasks.add(Task.of(3))).hasMessageContaining("One or two");
        assertThat(tasks.removeKey(1)).isTrue();
        assertThatThrownBy(() -> tasks.removeKey(2)).hasMessageContaining("One or two");
    }

    @Test
    void onlyWhatAWriteChangedIsChecked() {
        AtomicInteger checks = new AtomicInteger();
        State<Board> board = State.of(
                Board.of(1000),
                Preset.each(Board::tasks).then(Task::title).refuse(title -> checks.incrementAndGet() < 0, "never"));
        ListState<Task> tasks = board.list(Board::tasks, Task::id);

        tasks.item(5).at(Task::done).set(true);
        tasks.removeKey(6);
        tasks.item(7).at(Task::title).set("x");

        assertThat(checks).hasValue(1);
    }

    @Test
    void nullPassesUnlessItIsRefused() {
        assertThat(State.of(Board.of(0), NAME).at(Board::name).set(null)).isTrue();
        assertThatThrownBy(() -> State.of(Board.of(0), NAME.refuseNull("Needed"))
                        .at(Board::name)
                        .set(null))
                .hasMessageContaining("Needed");
    }

    @Test
    void aPresetSurvivesSerialization() {
        State<Integer> count = Bytes.copy(State.of(1, Preset.<Integer>root().change(n -> Math.min(n, 9))));

        count.set(20);

        assertThat(count.peek()).isEqualTo(9);
    }

    @Test
    void aChangeCanSeeTheOldValueOfItsOwnItem() {
        State<Board> board = State.of(
                new Board("b", List.of(new Task(1, "a", false), new Task(2, "b", false))),
                Preset.each(Board::tasks)
                        .then(Task::title)
                        .changeFrom((old, title) -> title.isBlank() ? requireNonNullElse(old, "New") : title),
                Preset.each(Board::tasks).changeFrom((old, task) -> old != null && old.done() ? old : task));
        ListState<Task> tasks = board.list(Board::tasks, Task::id);

        tasks.set(List.of(new Task(3, "", false), new Task(2, "", true), new Task(1, " ", false)));
        tasks.item(2).at(Task::title).set("too late");

        assertThat(tasks.get())
                .containsExactly(new Task(3, "New", false), new Task(2, "b", true), new Task(1, "a", false));
    }
}
