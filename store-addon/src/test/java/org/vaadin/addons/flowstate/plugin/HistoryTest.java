package org.vaadin.addons.flowstate.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Bytes;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

class HistoryTest {
    static final Store<Board> SHARED = Store.application("shared", () -> new Board("Top secret", List.of()))
            .with(History.plugin());

    @RegisterExtension
    final App app = new App();

    private final State<Board> board = State.of(Board.of(3), History.plugin());
    private final State<String> name = board.at(Board::name);
    private final ListState<Task> tasks = board.list(Board::tasks, Task::id);
    private final History history = History.of(name);

    record Span(int start, int end) {
        Span {
            if (start > end) {
                throw new IllegalArgumentException("backwards");
            }
        }
    }

    private void remotely(Runnable writes) {
        board.store().write("remote", writes);
    }

    @Test
    void aBatchIsOneStepBackAndForth() {
        board.batch(() -> {
            name.set("B");
            tasks.removeKey(2);
            tasks.move(0, 1);
        });
        Board edited = board.peek();

        assertThat(history.undo()).isTrue();
        assertThat(board.peek()).isEqualTo(Board.of(3));
        assertThat(history.undo()).isFalse();
        assertThat(history.redo()).isTrue();
        assertThat(board.peek()).isEqualTo(edited);
        assertThat(history.redo()).isFalse();
    }

    @Test
    void theFlagsAreLiveAndANewStepEndsRedo() {
        Reader<Boolean> undo = Reader.of(history.canUndo());
        Reader<Boolean> redo = Reader.of(history.canRedo());

        name.set("B");
        name.set("C");
        history.undo();
        name.set("D");
        history.clear();

        assertThat(undo.take()).containsExactly(true, false);
        assertThat(redo.take()).containsExactly(true, false);
    }

    @Test
    void onlyTheLastStepsAreKept() {
        State<Integer> count = State.of(0, History.plugin(2));
        IntStream.rangeClosed(1, 5).forEach(count::set);

        assertThat(IntStream.range(0, 5).filter(i -> History.of(count).undo())).hasSize(2);
        assertThat(count.peek()).isEqualTo(3);
    }

    @Test
    void aBatchThatEndsWhereItBeganIsNoStep() {
        board.batch(() -> {
            name.set("B");
            name.set("Launch");
        });

        assertThat(history.canUndo().peek()).isFalse();
    }

    @Test
    void undoKeepsWhatOthersWroteElsewhere() {
        tasks.item(2).at(Task::title).set("mine");
        remotely(() -> {
            tasks.insert(0, Task.of(9));
            tasks.item(2).at(Task::done).set(true);
        });

        assertThat(history.undo()).isTrue();
        assertThat(tasks.peek()).containsExactly(Task.of(9), Task.of(1), new Task(2, "t2", true), Task.of(3));
        assertThat(history.canUndo().peek()).isFalse();

        remotely(() -> tasks.removeKey(1));
        assertThat(history.redo()).isTrue();
        assertThat(tasks.peek()).containsExactly(Task.of(9), new Task(2, "mine", true), Task.of(3));
    }

    @Test
    void aStepThatOthersOverwroteIsDroppedWhole() {
        tasks.add(Task.of(4));
        board.batch(() -> {
            tasks.removeKey(1);
            name.set("mine");
        });
        remotely(() -> name.set("theirs"));
        Board shared = board.peek();

        assertThat(history.undo()).isFalse();
        assertThat(board.peek()).isEqualTo(shared);
        assertThat(history.undo()).isTrue();
        assertThat(board.peek()).isEqualTo(new Board("theirs", List.of(Task.of(2), Task.of(3))));
    }

    @Test
    void undoDoesNotRemoveAnItemThatOthersEdited() {
        tasks.add(Task.of(4));
        remotely(() -> tasks.item(4).at(Task::title).set("theirs"));

        assertThat(history.undo()).isFalse();
        assertThat(tasks.item(4).peek().title()).isEqualTo("theirs");
    }

    @Test
    void undoIsOneWriteSoAConstructorSeesOnlyTheEnd() {
        State<Span> span = State.of(new Span(10, 20), History.plugin());
        span.set(new Span(1, 2));

        assertThat(History.of(span).undo()).isTrue();
        assertThat(span.peek()).isEqualTo(new Span(10, 20));
    }

    record Plan(Span span, Map<String, Integer> votes, List<String> notes, String owner) {}

    @Test
    void undoAroundOthersWritesIsOneWriteTooAndCoversMapsAndPlainLists() {
        Plan first = new Plan(new Span(10, 20), Map.of("a", 1), List.of("x", "y"), "ann");
        State<Plan> plan = State.of(first, History.plugin());
        plan.set(new Plan(new Span(1, 2), Map.of("b", 2), List.of("y", "z"), "ann"));
        plan.store().write("browser", () -> plan.at(Plan::owner).set("bob"));

        assertThat(History.of(plan).undo()).isTrue();
        assertThat(plan.peek()).isEqualTo(new Plan(first.span(), first.votes(), first.notes(), "bob"));
    }

    @Test
    void undoAroundOthersWritesTakesBackAnyMixOfListEdits() {
        Random random = new Random(7);
        for (int round = 0; round < 300; round++) {
            List<Task> before = tasks.peek();
            List<Task> edited = new ArrayList<>(before);
            edited.add(Task.of(10 + round));
            edited.replaceAll(task -> random.nextBoolean() ? task : new Task(task.id(), task.title(), !task.done()));
            Collections.shuffle(edited, random);
            edited.removeIf(task -> edited.size() > 6 && task.id() < 10 + random.nextInt(300) && before.contains(task));
            tasks.set(edited);
            remotely(() -> name.update(text -> text + "!"));

            assertThat(history.undo()).isTrue();
            assertThat(tasks.peek()).isEqualTo(before);
            assertThat(history.redo()).isTrue();
            assertThat(tasks.peek()).isEqualTo(edited);
        }
    }

    @Test
    void undoNeverHitsTheNeighbourInAPlainListThatOthersShifted() {
        State<List<String>> notes = State.of(List.of("a", "b"), History.plugin());
        ListState.of(notes).at(1).set("mine");
        notes.store().write("remote", () -> ListState.of(notes).insert(0, "new"));

        assertThat(History.of(notes).undo()).isFalse();
        assertThat(notes.peek()).containsExactly("new", "a", "mine");
    }

    @Test
    void anUndoInAFailedBatchDidNotHappen() {
        name.set("B");

        assertThatThrownBy(() -> board.batch(() -> {
                    history.undo();
                    throw new IllegalStateException("no");
                }))
                .hasMessage("no");

        assertThat(name.peek()).isEqualTo("B");
        assertThat(history.canUndo().peek()).isTrue();
        assertThat(history.canRedo().peek()).isFalse();
    }

    @Test
    void restoringASnapshotCanBeUndone() {
        history.save("start");
        name.set("B");

        history.restore("start");
        assertThat(name.peek()).isEqualTo("Launch");
        history.undo();
        assertThat(name.peek()).isEqualTo("B");
        assertThat(history.snapshots().peek()).containsExactly("start");

        history.forget("start");
        assertThatThrownBy(() -> history.restore("start")).hasMessageContaining("no snapshot \"start\"");
    }

    @Test
    void snapshotsAreBounded() {
        History small = History.of(State.of(0, History.plugin(1)));
        small.save("a");
        small.save("a");

        assertThatThrownBy(() -> small.save("b")).hasMessageContaining("already has 1 snapshots");
    }

    @Test
    void aStoreWithoutThePluginSaysHowToAddIt() {
        assertThatThrownBy(() -> History.of(State.of(1))).hasMessageContaining("History.plugin()");
    }

    @Test
    void stepsSurviveSerialization() {
        name.set("B");

        State<Board> copy = Bytes.copy(board);
        History.of(copy).undo();

        assertThat(copy.peek()).isEqualTo(Board.of(3));
    }

    @Test
    void aSessionHoldsNoStepOfAnApplicationStore() {
        Tab tab = app.tab();
        tab.label(() -> History.of(SHARED.use()).canUndo());
        app.stores().use(SHARED).at(Board::name).set("Public");

        byte[] saved = tab.user().save();

        assertThat(new String(saved, java.nio.charset.StandardCharsets.ISO_8859_1))
                .doesNotContain("Top secret");
        Tab restored = app.restore(saved).tabs().getFirst();
        History.of(app.stores().use(SHARED)).undo();
        await().untilAsserted(() -> assertThat(restored.text(restored.ui())).isEqualTo("false"));
    }

    @Test
    void aPluginAroundUndoSeesItCommitted() {
        List<String> heard = new ArrayList<>();
        State<Integer> count = State.of(0, History.plugin(), ReadOnly.plugin(), store -> new Extension<Integer>() {
            @Override
            public Object aroundAction(Action.Call call) {
                return call.proceed((result, failure) -> heard.add(call.name() + " ended"));
            }

            @Override
            public void onBatchEnd(Commit<Integer> commit) {
                heard.add(commit.action().orElseThrow() + " from " + commit.origin());
            }
        });
        count.action("set").run(() -> count.set(1));

        History.of(count).undo();

        assertThat(heard).containsExactly("set from local", "set ended", "undo from history", "undo ended");
    }

    @Test
    void aMoveAmongEqualItemsIsNoStep() {
        State<List<String>> letters = State.of(List.of("a", "a", "b"), History.plugin());
        History steps = History.of(letters);
        ListState.of(letters).add("c");
        steps.undo();

        ListState.of(letters).move(0, 1);

        assertThat(steps.canUndo().peek()).isFalse();
        assertThat(steps.redo()).isTrue();
    }
}
