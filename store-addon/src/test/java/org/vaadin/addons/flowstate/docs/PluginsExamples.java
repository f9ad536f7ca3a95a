package org.vaadin.addons.flowstate.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.vaadin.addons.flowstate.devtools.Inspector;
import org.vaadin.addons.flowstate.devtools.ReduxDevTools;
import org.vaadin.addons.flowstate.plugin.Dispatcher;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.plugin.Logger;
import org.vaadin.addons.flowstate.plugin.Preset;
import org.vaadin.addons.flowstate.plugin.ReadOnly;
import org.vaadin.addons.flowstate.plugin.Reducer;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.Sensitive;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Facade;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** The code of docs/plugins.md and docs/inspector.md. */
class PluginsExamples {
    record Login(String user, @Sensitive String password) {}

    static final Store<Board> BOARD = Store.application("board", () -> new Board("Launch", List.of()))
            .with(Preset.at(Board::name).change(String::strip).refuse(String::isEmpty, "Enter a name"))
            .with(Preset.each(Board::tasks).then(Task::title).refuseNull("Enter a title"))
            .with(History.plugin())
            .with(Logger.plugin());

    record Tasks(Live<Integer> count, SerializableConsumer<Task> add) {
        static Tasks over(State<Board> board) {
            ListState<Task> tasks = board.list(Board::tasks, Task::id);
            return new Tasks(tasks.size(), task -> board.action("add", task).run(() -> tasks.add(task)));
        }
    }

    static final Facade<Tasks> TASKS = BOARD.expose(Tasks::over);

    sealed interface Event {}

    record Add(int amount) implements Event {}

    record Clear() implements Event {}

    static int count(int total, Event event) {
        return switch (event) {
            case Add(int amount) -> total + amount;
            case Clear() -> 0;
        };
    }

    static final Reducer<Integer, Event> COUNTING = Reducer.of(PluginsExamples::count)
            .through((event, store, next) -> {
                if (store.state().peek() < 100 || event instanceof Clear) {
                    next.accept(event);
                }
            });

    private final Stores stores = new Stores();
    private final List<String> audit = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        stores.close();
    }

    @Bean
    Plugin<Object> auditing() {
        return store -> new Extension<>() {
            @Override
            public Object aroundAction(Action.Call call) {
                return call.proceed((result, failure) -> audit.add(call.name() + (failure == null ? "" : " failed")));
            }
        };
    }

    void history(State<Board> board, Button undo) {
        History history = History.of(board);
        undo.bindEnabled(history.canUndo());
        undo.addClickListener(click -> history.undo());
    }

    void tools(Div layout) {
        layout.add(new Inspector());

        layout.add(new Inspector(running -> running.store().scope() != Scope.APPLICATION));

        layout.add(new ReduxDevTools());
    }

    @Test
    void anActionGoesThroughTheFacadeAndThePlugins() {
        stores.addPlugin(auditing());

        stores.use(TASKS).add().accept(Task.of(1));
        assertThatThrownBy(() -> stores.use(TASKS).add().accept(new Task(2, null, false)))
                .hasMessageContaining("Enter a title");

        assertThat(stores.use(TASKS).count().peek()).isEqualTo(1);
        assertThat(audit).containsExactly("add", "add failed");
    }

    @Test
    void aReducerTakesPlainAndAsyncActions() {
        CompletableFuture<Integer> quote = CompletableFuture.completedFuture(99);

        Dispatcher<Integer, Event> counter = COUNTING.on(State.of(0, ReadOnly.plugin()));
        counter.dispatch(new Add(2));
        CompletableFuture<Boolean> added =
                counter.dispatchAsync("quote", store -> quote.thenApply(n -> store.dispatch(new Add(n))));

        assertThat(added).isCompletedWithValue(true);
        assertThat(counter.dispatch(new Add(1))).isFalse();
        assertThat(counter.state().peek()).isEqualTo(101);
    }

    @Test
    void aSwitch() {
        State<Boolean> locked = State.of(false);
        State<String> name = State.of("Launch", Preset.<String>root().refuse(any -> locked.peek(), "Locked"));
        locked.set(true);

        assertThatThrownBy(() -> name.set("Ship")).hasMessageContaining("Locked");
        locked.set(false);
        assertThat(name.set("Ship")).isTrue();
    }
}
