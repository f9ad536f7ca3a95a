package org.vaadin.addons.flowstate.store;

import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.function.SerializableRunnable;
import java.nio.charset.StandardCharsets;
import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Bytes;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

/** A session is saved, and restored into another application, as after a restart. */
class RestoreTest {
    record Counter(int count, SerializableRunnable increment) {}

    private static final AtomicInteger EFFECTS = new AtomicInteger();
    private static final Store<Board> BOARD = Store.application("board", () -> Board.of(2));
    private static final Store<Integer> OWN = Store.tab("own", () -> 0);
    private static final Hook<Integer> SIZE =
            Hook.application("size", h -> h.use(BOARD).list(Board::tasks).size().get());
    private static final Hook<Counter> COUNTER = Hook.session("counter", h -> {
        State<Integer> count = h.useState(0);
        h.useEffect(() -> EFFECTS.incrementAndGet() > 0 ? null : () -> {});
        return new Counter(count.get() + 100 * h.use(SIZE).get(), () -> count.update(n -> n + 1));
    });

    static final class View extends Div {
        View() {
            ListState<Task> tasks = BOARD.use().list(Board::tasks, Task::id);
            Div rows = new Div();
            Bind.children(rows, tasks, task -> new Span(task.at(Task::title)));
            Grid<Task> grid = new Grid<>();
            Bind.items(grid, tasks);
            add(rows, grid, new Span(COUNTER.use().select(counter -> " " + counter.count())));
            add(new Span(OWN.use().map(own -> " " + own)));
            add(new StoreProvider().provide(OWN, 5).add(() -> new Span(OWN.use().map(own -> " " + own))));
        }
    }

    @RegisterExtension
    final App before = new App();

    @RegisterExtension
    final App after = new App();

    @Test
    void aRestoredSessionKeepsItsOwnStateAndFollowsTheLiveApplication() {
        Tab old = before.tab();
        old.run(() -> {
            OWN.use().set(7);
            COUNTER.use().peek().increment().run();
            BOARD.use().at(Board::name).set("a shared secret");
        });
        old.show(View::new);
        byte[] bytes = old.user().save();
        assertThat(new String(bytes, StandardCharsets.ISO_8859_1)).doesNotContain("a shared secret");
        State<Board> board = after.stores().use(BOARD);
        board.set(new Board("new", List.of(Task.of(2), Task.of(3), Task.of(4))));
        EFFECTS.set(0);

        Tab tab = after.restore(bytes).tabs().getFirst();
        assertThat(tab.text(tab.ui())).isEqualTo("t2t3t4 301 7 5");
        assertThat(EFFECTS).hasValue(1);

        board.list(Board::tasks).removeAt(0);
        board.list(Board::tasks).at(0).at(Task::title).set("live");
        tab.run(() -> COUNTER.use().peek().increment().run());
        await().untilAsserted(() -> assertThat(tab.text(tab.ui())).isEqualTo("livet4 202 7 5"));
    }

    @Test
    void aSessionOutlivesTheApplicationsShutdownAndIsSavedAfterIt() {
        Tab old = before.tab();
        old.show(View::new);

        before.stores().close();
        old.run(() -> COUNTER.use().peek().increment().run());

        assertThat(old.text(old.ui())).isEqualTo("t1t2 201 0 5");
        assertThat(old.user().takeErrors()).isEmpty();
        after.stores().use(BOARD).set(Board.of(1));
        Tab tab = after.restore(old.user().save()).tabs().getFirst();
        assertThat(tab.text(tab.ui())).isEqualTo("t1 101 0 5");
    }

    @Test
    void aDerivedListThatIsEmptyAfterARestoreIsShownEmpty() {
        Tab old = before.tab();
        old.show(() -> {
            Select<Task> select = new Select<>();
            Bind.items(select, BOARD.use().select(Board::tasks), Task::id);
            return select;
        });
        assertThat(old.text(old.ui())).contains("t1");
        after.stores().use(BOARD).set(Board.of(0));

        Tab tab = after.restore(old.user().save()).tabs().getFirst();

        assertThat(tab.text(tab.ui())).isEmpty();
    }

    @Test
    void localStateKeepsItsSubscribers() {
        State<Board> board = State.of(Board.of(1));
        State<String> copy = State.of("");
        board.list(Board::tasks, Task::id).add(Task.of(2));
        board.at(Board::name).subscribe(copy::set);

        Map.Entry<State<Board>, State<String>> restored = Bytes.copy(new AbstractMap.SimpleEntry<>(board, copy));
        assertThat(restored.getValue().get()).isEmpty();
        restored.getKey().at(Board::name).set("again");

        assertThat(restored.getValue().get()).isEqualTo("again");
        assertThat(restored.getKey().get().tasks()).isEqualTo(Board.of(2).tasks());
    }

    record News(State<String> headline, Load<Integer> load) {}

    private static final AtomicInteger LOADS = new AtomicInteger();
    private static final Hook<News> NEWS =
            Hook.application("news", h -> new News(h.useState("first"), h.useAsync(LOADS::incrementAndGet)));

    @Test
    void anApplicationHooksStateAndLoadAreLiveAfterARestore() {
        Tab old = before.tab();
        old.show(() -> {
            Load<Integer> load = NEWS.use().peek().load();
            return new Div(new Span(NEWS.use().peek().headline()), new Button("", click -> load.refresh()));
        });

        Tab tab = after.restore(old.user().save()).tabs().getFirst();
        News news = after.stores().use(NEWS).peek();
        news.headline().set("second");
        await().untilAsserted(() -> assertThat(tab.text(tab.ui())).isEqualTo("second"));

        await().until(() -> news.load().state().get() instanceof Async.Ready);
        Async<Integer> loaded = news.load().state().get();
        tab.run(() -> _get(tab.ui(), Button.class).click());
        await().until(() -> news.load().state().get() instanceof Async.Ready<Integer> now && !now.equals(loaded));
    }
}
