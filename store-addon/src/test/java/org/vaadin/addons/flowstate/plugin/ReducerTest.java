package org.vaadin.addons.flowstate.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Bytes;

class ReducerTest {
    record Tally(int total, List<String> notes) implements Serializable {}

    sealed interface Event {}

    record Add(int amount) implements Event {}

    record Clear() implements Event {}

    private static final Reducer<Tally, Event> REDUCER =
            Reducer.of(ReducerTest::total).and(Tally::notes, Add.class, ReducerTest::note);

    private final State<Tally> state = State.of(new Tally(0, List.of()), ReadOnly.plugin(), History.plugin());

    static Tally total(Tally tally, Event event) {
        return switch (event) {
            case Add(int amount) -> new Tally(tally.total() + amount, tally.notes());
            case Clear() -> new Tally(0, List.of());
        };
    }

    static List<String> note(List<String> notes, Add add) {
        if (add.amount() == 13) {
            throw new IllegalArgumentException("unlucky");
        }
        return Stream.concat(notes.stream(), Stream.of("+" + add.amount())).toList();
    }

    @Test
    void allReducersMakeOneCommitNamedAfterTheAction() {
        List<String> commits = new ArrayList<>();
        state.store().listen(commit -> commits.add(commit.action().orElseThrow() + " " + commit.after()));

        REDUCER.on(state).dispatch(new Add(2));
        REDUCER.on(state).dispatch(new Clear());

        assertThat(commits).containsExactly("Add Tally[total=2, notes=[+2]]", "Clear Tally[total=0, notes=[]]");
    }

    @Test
    void aReducerThatThrowsUndoesTheOthers() {
        assertThatThrownBy(() -> REDUCER.on(state).dispatch(new Add(13))).hasMessage("unlucky");

        assertThat(state.peek().total()).isZero();
    }

    @Test
    void middlewareObservesReplacesAndBlocksInOrder() {
        List<String> seen = new ArrayList<>();
        Dispatcher<Tally, Event> tally = REDUCER.through((action, store, next) -> {
                    next.accept(action);
                    seen.add(action + " -> " + store.state().peek().total());
                })
                .through((action, store, next) -> {
                    if (action instanceof Add(int amount)) {
                        next.accept(new Add(amount * 2));
                    }
                })
                .on(state);

        assertThat(tally.dispatch(new Add(2))).isTrue();
        assertThat(tally.dispatch(new Clear())).isFalse();

        assertThat(seen).containsExactly("Add[amount=2] -> 4", "Clear[] -> 4");
    }

    @Test
    void anAsyncActionDispatchesReadsAndReturnsItsResult() {
        CompletableFuture<Integer> price = new CompletableFuture<>();

        CompletableFuture<Integer> result = REDUCER.on(state)
                .dispatchAsync(
                        "quote",
                        store -> price.thenApplyAsync(amount -> {
                            store.dispatch(new Add(amount));
                            return store.state().peek().total();
                        }));

        assertThat(result).isNotDone();
        price.complete(7);
        assertThat(result).succeedsWithin(Duration.ofSeconds(10)).isEqualTo(7);
    }

    @Test
    void aReadOnlyStoreRefusesPlainWritesButAllowsActionsAndUndo() {
        State<Integer> total = state.at(Tally::total);

        assertThatThrownBy(() -> total.set(1)).hasMessageContaining("tally.total: the store is read-only");
        assertThatThrownBy(() -> state.batch(() -> total.set(1))).isInstanceOf(RefusedWriteException.class);
        state.action("set").run(() -> total.set(1));
        assertThat(History.of(state).undo()).isTrue();
        assertThat(total.peek()).isZero();
    }

    @Test
    void aDispatcherSurvivesSerialization() {
        Dispatcher<Tally, Event> copy = Bytes.copy(REDUCER.on(state));

        copy.dispatch(new Add(1));

        assertThat(copy.state().peek()).isEqualTo(new Tally(1, List.of("+1")));
    }

    @Test
    void anActionThatAPluginBlocksDoesNotCountAsDispatched() {
        State<Tally> blocked = State.of(new Tally(0, List.of()), store -> new Extension<Tally>() {
            @Override
            public Object aroundAction(Action.Call call) {
                return null;
            }
        });

        assertThat(REDUCER.on(blocked).dispatch(new Add(1))).isFalse();
    }
}
