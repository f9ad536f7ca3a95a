package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.internal.change.ListAddChange;
import com.vaadin.flow.internal.change.ListRemoveChange;
import com.vaadin.flow.internal.nodefeature.ElementChildrenList;
import com.vaadin.flow.signals.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

/** Applies random batches to a state and to plain lists, and compares values, children, changes and who woke. */
class ModelTest {
    private static final int IDS = 30;

    enum Kind {
        NAME,
        TITLE_BY_KEY,
        TICK_BY_INDEX,
        INSERT,
        ADD_ALL,
        REMOVE_AT,
        REMOVE_KEY,
        REMOVE_DONE,
        POP,
        SWAP,
        MOVE,
        CLEAR,
        SHUFFLE,
        REPLACE_ITEM,
        NOTE
    }

    record Step(Kind kind, int x, int y) {}

    @Provide
    Arbitrary<List<List<Step>>> batches() {
        Arbitrary<Integer> number = Arbitraries.integers().between(0, 999);
        return Combinators.combine(Arbitraries.of(Kind.class), number, number)
                .as(Step::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .list()
                .ofMinSize(5)
                .ofMaxSize(25);
    }

    @Property(tries = 200, seed = "20261220")
    void theStateBehavesAsPlainListsDo(@ForAll("batches") List<List<Step>> batches, @ForAll boolean startBig) {
        MockVaadin.setup();
        try {
            Trial trial = new Trial(Board.of(startBig ? 24 : 4));
            batches.forEach(trial::apply);
        } finally {
            MockVaadin.tearDown();
        }
    }

    private static final class Trial {
        private final State<Board> board;
        private final ListState<Task> tasks;
        private final State<Board> mirror;
        private final List<Change> heard = new ArrayList<>();
        private final Map<Reader<?>, Supplier<Object>> readers = new LinkedHashMap<>();
        private final Div keyedRows = new Div();
        private final Div positionalRows = new Div();
        private final List<Object> rowsInBrowser = new ArrayList<>();
        private PathData<Integer> notes;

        private String name;
        private final List<Task> model;
        private final Map<Integer, Task> lastValues = new HashMap<>();
        private final Map<Integer, Integer> modelNotes = new HashMap<>();

        Trial(Board initial) {
            name = initial.name();
            model = new ArrayList<>(initial.tasks());
            model.forEach(task -> lastValues.put(task.id(), task));
            board = State.of(initial, store -> {
                notes = store.newData();
                return new Extension<>() {};
            });
            mirror = State.of(initial);
            tasks = board.list(Board::tasks, Task::id);
            board.subscribeChanges(update -> heard.addAll(update.changes()));
            Bind.children(keyedRows, tasks, Trial::row);
            Bind.children(positionalRows, board.list(Board::tasks), Trial::row);
            UI.getCurrent().add(keyedRows, positionalRows);

            watch(board, () -> new Board(name, List.copyOf(model)));
            watch(board.at(Board::name), () -> name);
            watch(tasks.size(), model::size);
            watch(tasks.keys(), () -> model.stream().map(Task::id).toList());
            watch(
                    tasks.select(all -> all.stream().filter(Task::done).count()),
                    () -> model.stream().filter(Task::done).count());
            watch(() -> notes.count(Path.root()), modelNotes::size);
            IntStream.range(0, IDS).forEach(n -> {
                watch(tasks.item(n).exists(), () -> indexOf(n) >= 0);
                watch(
                        tasks.item(n).at(Task::title),
                        () -> lastValues.containsKey(n) ? lastValues.get(n).title() : null);
                watch(
                        tasks.at(n).at(Task::done),
                        () -> n < model.size() ? model.get(n).done() : null);
                watch(() -> notes.get(tasks.item(n).path()), () -> modelNotes.get(n));
                watch(
                        () -> notes.get(tasks.at(n).path()),
                        () -> n < model.size() ? modelNotes.get(model.get(n).id()) : null);
            });
        }

        private static Span row(State<Task> task) {
            Span row = new Span();
            row.bindText(task.map(Task::toString));
            return row;
        }

        private void watch(Signal<?> signal, Supplier<Object> expected) {
            readers.put(Reader.of(signal), expected);
        }

        private int indexOf(int id) {
            return model.stream().map(Task::id).toList().indexOf(id);
        }

        void apply(List<Step> batch) {
            Board before = board.peek();
            Map<Reader<?>, Object> expectedBefore = new HashMap<>();
            readers.forEach((reader, expected) -> expectedBefore.put(reader, expected.get()));
            Map<Integer, Component> rowsBefore = rowsByKey();
            heard.clear();

            board.batch(() -> batch.forEach(step -> {
                apply(step.kind(), step.x(), step.y());
                model.forEach(task -> lastValues.put(task.id(), task));
                modelNotes.keySet().removeIf(id -> indexOf(id) < 0);
            }));

            assertThat(board.peek()).isEqualTo(new Board(name, model));
            readers.forEach((reader, expected) -> assertThat(new ArrayList<Object>(reader.take()))
                    .isEqualTo(
                            Objects.equals(expectedBefore.get(reader), expected.get())
                                    ? List.of()
                                    : Collections.singletonList(expected.get())));
            for (Div rows : List.of(keyedRows, positionalRows)) {
                assertThat(rows.getChildren().map(row -> row.getElement().getText()))
                        .isEqualTo(model.stream().map(Task::toString).toList());
            }
            rowsByKey().forEach((id, row) -> assertThat(row).isSameAs(rowsBefore.getOrDefault(id, row)));

            if (batch.size() == 1) {
                respond();
            }

            assertThat(mirror.apply(heard)).isTrue();
            assertThat(mirror.peek()).isEqualTo(board.peek());
            State<Board> undone = State.of(board.peek());
            undone.apply(heard.reversed().stream().map(ModelTest::inverse).toList());
            assertThat(undone.peek()).isEqualTo(before);
        }

        /** Repeats what a response tells the browser, which may cover several batches. */
        private void respond() {
            List<Integer> adds = new ArrayList<>();
            List<Integer> addsBeforeRemovals = new ArrayList<>();
            UI.getCurrent().getInternals().getStateTree().runExecutionsBeforeClientResponse();
            UI.getCurrent().getInternals().getStateTree().collectChanges(change -> {
                if (change.getNode() == keyedRows.getElement().getNode()) {
                    if (change instanceof ListAddChange<?> add && add.getFeature() == ElementChildrenList.class) {
                        rowsInBrowser.addAll(add.getIndex(), add.getNewItems());
                        adds.add(add.getIndex());
                    } else if (change instanceof ListRemoveChange<?> remove) {
                        rowsInBrowser.remove(remove.getIndex());
                        addsBeforeRemovals.add(adds.size());
                    }
                }
            });
            if (!addsBeforeRemovals.isEmpty()) {
                // The only order in which Vaadin's client puts moved rows in their places.
                assertThat(addsBeforeRemovals).containsOnly(0);
                assertThat(adds).isSorted();
            }
            assertThat(rowsInBrowser)
                    .isEqualTo(keyedRows
                            .getChildren()
                            .map(row -> row.getElement().getNode())
                            .toList());
        }

        private Map<Integer, Component> rowsByKey() {
            return IntStream.range(0, model.size())
                    .boxed()
                    .collect(Collectors.toMap(i -> model.get(i).id(), keyedRows::getComponentAt));
        }

        private void apply(Kind kind, int x, int y) {
            int id = x % IDS;
            int size = model.size();
            switch (kind) {
                case NAME -> {
                    name = "n" + x % 2;
                    board.at(Board::name).set(name);
                }
                case TITLE_BY_KEY -> {
                    assertThat(tasks.item(id).at(Task::title).set("t" + y % 3)).isEqualTo(indexOf(id) >= 0);
                    model.replaceAll(task -> task.id() == id ? new Task(id, "t" + y % 3, task.done()) : task);
                }
                case INSERT -> {
                    if (indexOf(id) >= 0) {
                        assertThatThrownBy(() -> tasks.add(Task.of(id))).hasMessageContaining("Duplicate");
                    } else {
                        tasks.insert(y % (size + 1), Task.of(id));
                        model.add(y % (size + 1), Task.of(id));
                    }
                }
                case ADD_ALL -> {
                    List<Task> more = IntStream.range(id, IDS)
                            .filter(n -> indexOf(n) < 0)
                            .mapToObj(Task::of)
                            .toList();
                    tasks.addAll(more);
                    model.addAll(more);
                }
                case REMOVE_KEY -> assertThat(tasks.removeKey(id)).isEqualTo(model.removeIf(task -> task.id() == id));
                case REMOVE_DONE -> assertThat(tasks.removeIf(Task::done)).isEqualTo(model.removeIf(Task::done));
                case POP -> assertThat(tasks.pop().orElse(null)).isEqualTo(size == 0 ? null : model.removeLast());
                case CLEAR -> {
                    tasks.clear();
                    model.clear();
                }
                case SHUFFLE -> {
                    Collections.shuffle(model, new Random(x));
                    model.removeIf(task -> task.id() % 7 == y % 7);
                    model.replaceAll(task -> new Task(task.id(), task.title(), task.done() ^ (task.id() == id)));
                    if (indexOf(y % IDS) < 0 && y % IDS % 7 != y % 7) {
                        model.add(x % (model.size() + 1), Task.of(y % IDS));
                    }
                    board.set(new Board(name, List.copyOf(model)));
                }
                default -> {
                    if (size > 0) {
                        applyAt(kind, x % size, y % size, y % IDS);
                    }
                }
            }
        }

        private void applyAt(Kind kind, int i, int j, int id) {
            Task task = model.get(i);
            switch (kind) {
                case TICK_BY_INDEX -> {
                    tasks.at(i).at(Task::done).update(done -> !done);
                    model.set(i, new Task(task.id(), task.title(), !task.done()));
                }
                case REMOVE_AT -> {
                    tasks.removeAt(i, j);
                    model.removeAll(List.of(task, model.get(j)));
                }
                case SWAP -> {
                    tasks.swap(i, j);
                    Collections.swap(model, i, j);
                }
                case MOVE -> {
                    tasks.move(i, j);
                    model.add(j, model.remove(i));
                }
                case REPLACE_ITEM -> {
                    if (indexOf(id) < 0) {
                        tasks.at(i).set(Task.of(id));
                        model.set(i, Task.of(id));
                    }
                }
                case NOTE -> {
                    notes.set(tasks.at(i).path(), j);
                    modelNotes.put(task.id(), j);
                }
                default -> throw new AssertionError(kind);
            }
        }
    }

    private static Change inverse(Change change) {
        Path path = change.path();
        return switch (change) {
            case Change.Replace c -> new Change.Replace(path, c.position(), c.after(), c.before());
            case Change.Insert c -> new Change.Remove(path, c.position(), c.after());
            case Change.Remove c -> new Change.Insert(path, c.position(), c.before());
            case Change.Move c -> {
                Path back = c.position().parent().child(new Path.Index(c.from()));
                Path item =
                        path.last() instanceof Path.Key ? path : path.parent().child(back.last());
                yield new Change.Move(item, back, c.to(), c.after());
            }
        };
    }
}
