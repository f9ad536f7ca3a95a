package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.store.Facade;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Tab;

class ActionTest {
    @RegisterExtension
    final App app = new App();

    private final List<String> seen = new CopyOnWriteArrayList<>();
    private final State<Integer> count = State.of(
            0,
            around(call -> call.proceed((result, failure) -> seen.add(call.name()
                    + call.arguments()
                    + (call.isAsync() ? " async " : " ")
                    + (failure == null ? result : failure.getMessage())))));

    private static Plugin<Integer> around(Function<Action.Call, Object> wrapper) {
        return store -> new Extension<>() {
            @Override
            public Object aroundAction(Action.Call call) {
                return wrapper.apply(call);
            }
        };
    }

    @Test
    void aWrapperSeesArgumentsAndResult() {
        int result = count.action("add", 2, null).call(() -> {
            count.update(n -> n + 2);
            return count.peek();
        });

        assertThat(result).isEqualTo(2);
        assertThat(seen).containsExactly("add[2, null] 2");
    }

    @Test
    void aFailedActionChangesNothingAndItsWrapperSeesWhy() {
        assertThatThrownBy(() -> count.action("add").run(() -> {
                    count.set(5);
                    throw new IllegalStateException("no");
                }))
                .hasMessage("no");

        assertThat(count.peek()).isZero();
        assertThat(seen).containsExactly("add[] no");
    }

    @Test
    void aWrapperSeesAnAsyncOutcomeWhenItComes() {
        CompletableFuture<String> good = new CompletableFuture<>();
        CompletableFuture<String> bad = new CompletableFuture<>();
        CompletableFuture<String> loaded = count.action("load", 1).async(() -> good);
        CompletableFuture<String> failed = count.action("load", 2).async(() -> bad.thenApply(String::strip));
        assertThat(seen).isEmpty();

        bad.completeExceptionally(new IllegalStateException("offline"));
        good.complete("done");

        assertThat(seen).containsExactly("load[2] async offline", "load[1] async done");
        assertThat(loaded).isCompletedWithValue("done");
        assertThat(failed).isCompletedExceptionally();
    }

    @Test
    void aWrapperBlocksByThrowingWhichFailsTheFutureOfAnAsyncAction() {
        State<Integer> guarded = State.of(0, around(call -> {
            throw new SecurityException("denied");
        }));

        assertThatThrownBy(() -> guarded.action("set").run(() -> guarded.set(1)))
                .hasMessage("denied");
        assertThat(guarded.action("set")
                        .async(() -> CompletableFuture.completedFuture(guarded.set(1)))
                        .exceptionNow())
                .hasMessage("denied");
        assertThat(guarded.peek()).isZero();
    }

    @Test
    void anObserverThatThrowsIsReportedAndKeepsTheResult() {
        State<Integer> watched = State.of(
                0,
                around(call -> call.proceed((result, failure) -> {
                    throw new IllegalStateException("boom");
                })));

        try (Logs logs = new Logs()) {
            assertThat(watched.action("ask").<String>call(() -> "answer")).isEqualTo("answer");
            assertThat(logs.lines()).singleElement().asString().contains("action 'ask'", "boom");
        }
    }

    record Counter(Live<Integer> value, Runnable increment) {}

    @Test
    void aFacadeGivesCommandsAndQueriesToViewsAndHooks() {
        Facade<Counter> counter = Store.session("counter", () -> 0)
                .expose(state -> new Counter(
                        state.readOnly(), () -> state.action("increment").run(() -> state.update(n -> n + 1))));
        Hook<Integer> doubled =
                Hook.session("doubled", h -> counter.use().value().get() * 2);
        Tab tab = app.tab();
        Span label = tab.label(doubled::use);

        tab.run(() -> counter.use().increment().run());
        tab.run(() -> counter.use(label).increment().run());
        tab.run(() -> app.stores().use(counter).increment().run());

        assertThat(tab.text(label)).isEqualTo("6");
    }
}
