package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Bytes;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;
import org.vaadin.addons.flowstate.testing.User;

class PluginTest {
    @RegisterExtension
    final App app = new App();

    private final List<String> calls = new CopyOnWriteArrayList<>();

    class Spy<T> implements Extension<T> {
        final String name;

        Spy(String name) {
            this.name = name;
        }

        void note(String call) {
            calls.add(name + "." + call);
        }

        @Override
        public T initialValue(T proposed) {
            note("initial");
            return proposed;
        }

        @Override
        public void start() {
            note("start");
        }

        @Override
        public Object aroundAction(Action.Call call) {
            note("enter");
            return call.proceed((result, failure) -> note("leave"));
        }

        @Override
        public void beforeWrite(Write<T> write) {
            note("before");
        }

        @Override
        public void afterWrite(Write<T> write) {
            note("after");
        }

        @Override
        public void onBatchStart(Commit<T> commit) {
            note("batchStart");
        }

        @Override
        public void onChange(Change change, Commit<T> commit) {
            note("change");
        }

        @Override
        public void onBatchEnd(Commit<T> commit) {
            note("batchEnd");
        }

        @Override
        public void destroy() {
            note("destroy");
        }
    }

    private <T> Plugin<T> spy(String name) {
        return store -> new Spy<>(name);
    }

    private static <T> Plugin<T> before(Consumer<Write<T>> interceptor) {
        return store -> new Extension<>() {
            @Override
            public void beforeWrite(Write<T> write) {
                interceptor.accept(write);
            }
        };
    }

    private <T> Plugin<T> changes() {
        return store -> new Extension<>() {
            @Override
            public void onChange(Change change, Commit<T> commit) {
                calls.add(change.toString());
            }
        };
    }

    @Test
    void callbacksComeInThePluginsOrderAndDestroyGoesBackwards() {
        State<Integer> count = State.of(0, spy("a"), spy("b"));
        count.subscribe(value -> calls.add("reader"));

        count.action("set").run(() -> count.set(1));
        Engine.of(count.store()).destroy();
        Engine.of(count.store()).destroy();

        assertThat(String.join(" ", calls))
                .isEqualTo("a.initial b.initial a.start b.start a.enter b.enter"
                        + " a.before b.before a.after b.after a.batchStart b.batchStart a.change b.change a.batchEnd b.batchEnd"
                        + " reader b.leave a.leave b.destroy a.destroy");
    }

    @Test
    void aBatchIsHeardOnceAndAFailedOrEmptyOneNotAtAll() {
        State<Integer> count = State.of(0, spy("a"));
        calls.clear();

        count.batch(() -> {
            count.set(1);
            count.set(2);
        });
        count.set(2);
        assertThatThrownBy(() -> count.batch(() -> {
                    count.set(3);
                    throw new IllegalStateException("no");
                }))
                .hasMessage("no");

        assertThat(calls)
                .filteredOn(call -> !call.matches(".*(before|after)"))
                .containsExactly("a.batchStart", "a.change", "a.change", "a.batchEnd");
    }

    @Test
    void eachPluginWrapsTheInitialValueOfTheOneBefore() {
        Function<String, Plugin<String>> suffix = text -> store -> new Extension<>() {
            @Override
            public String initialValue(String proposed) {
                return proposed + text;
            }
        };

        assertThat(State.of("x", suffix.apply("a"), suffix.apply("b")).peek()).isEqualTo("xab");
    }

    @Test
    void aValueAmendedThroughAParentIsTheOnlyOneHeard() {
        Path name = Path.root().at(Board::name);
        State<Board> board = State.of(
                Board.of(0),
                before(write -> write.amend(name, write.after().name().strip())),
                before(write -> calls.add("next sees " + write.after().name())),
                changes());

        board.set(new Board(" B ", List.of()));

        assertThat(calls).containsExactly("next sees B", "name: \"Launch\" -> \"B\"");
    }

    @Test
    void anItemThatAnAmendmentTakesOutAgainIsNeverHeard() {
        State<Board> board = State.of(
                Board.of(1),
                before(write -> write.amend(
                        Path.root().at(Board::tasks),
                        write.after().tasks().stream()
                                .filter(task -> !task.done())
                                .toList())),
                changes());

        board.list(Board::tasks, Task::id).addAll(List.of(new Task(2, "gone", true), Task.of(3)));

        assertThat(calls).containsExactly("tasks[id=3]: added Task[id=3, title=\"t3\", done=false]");
    }

    @Test
    void aRefusalThroughAParentLeavesTheStateAndSkipsLaterPlugins() {
        State<Board> board = State.of(
                Board.of(1),
                before(write -> write.refuse(write.changes().getFirst().path(), "no")),
                spy("b"));
        calls.clear();

        assertThatThrownBy(() -> board.set(Board.of(2)))
                .isInstanceOf(RefusedWriteException.class)
                .hasMessage("Cannot write board.tasks[1]: no");

        assertThat(board.peek()).isEqualTo(Board.of(1));
        assertThat(calls).isEmpty();
    }

    @Test
    void aCommitCarriesItsActionAndOrigin() {
        State<Integer> count = State.of(0);
        count.store()
                .listen(commit -> calls.add(
                        commit.action().orElse("-") + " " + commit.origin() + " " + commit.before() + commit.after()));

        count.set(1);
        count.action("outer").run(() -> count.action("inner").run(() -> count.set(2)));
        count.store().write("browser", () -> count.set(3));

        assertThat(calls).containsExactly("- local 01", "outer local 12", "- browser 23");
    }

    @Test
    void aRequiredPluginComesFirstAndOnlyOnce() {
        Plugin<Integer> base = store -> store.extension(Base.class).orElseGet(Base::new);
        Plugin<Integer> dependent = store -> {
            store.require(Base.class, base);
            return new Spy<>("dependent");
        };

        State.of(0, dependent, base);

        assertThat(calls).containsExactly("base.initial", "dependent.initial", "base.start", "dependent.start");
    }

    final class Base extends Spy<Integer> {
        Base() {
            super("base");
        }
    }

    @Test
    void requiringInACircleOrTooLateOrTheWrongPluginIsAnError() {
        Plugin<Integer> circular = new Plugin<>() {
            @Override
            public Extension<Integer> attach(StoreInstance<Integer> store) {
                return store.require(Base.class, this);
            }
        };

        assertThatThrownBy(() -> State.of(0, circular)).hasMessageContaining("require each other");
        assertThatThrownBy(() -> State.of(0, store -> store.require(Base.class, spy("other"))))
                .hasMessageContaining("did not create");
        assertThatThrownBy(() -> State.of(0).store().require(Base.class, spy("late")))
                .hasMessageContaining("already started");
    }

    @Test
    void aPluginThatFailsToAttachEndsThoseBeforeIt() {
        assertThatThrownBy(() -> State.of(0, spy("a"), store -> {
                    throw new IllegalStateException("broken");
                }))
                .hasMessage("broken");

        assertThat(calls).containsExactly("a.destroy");
    }

    @Test
    void aListenerThatThrowsIsReportedAndStopsNobody() {
        Store<Integer> store = Store.session("count", () -> 0)
                .with(instance -> new Extension<>() {
                    @Override
                    public void onChange(Change change, Commit<Integer> commit) {
                        throw new IllegalStateException("boom");
                    }
                })
                .with(changes());
        Tab tab = app.tab();
        Span label = tab.label(store::use);

        tab.run(() -> store.use().set(1));

        assertThat(tab.user().takeErrors())
                .singleElement()
                .extracting(Throwable::getMessage)
                .isEqualTo("boom");
        assertThat(calls).containsExactly("(root): 0 -> 1");
        assertThat(tab.text(label)).isEqualTo("1");
    }

    @Test
    void aPluginForEveryStoreIsSetUpOncePerInstanceAfterTheStoresOwn() {
        app.stores().addPlugin(store -> {
            calls.add(store.name() + " " + store.scope() + " " + store.state().peek());
            return new Extension<>() {};
        });
        Store<Integer> store = Store.session("count", () -> 7).with(instance -> {
            calls.add("own");
            return new Extension<>() {};
        });
        User user = app.user();

        user.tab().run(store::use);
        user.tab().run(store::use);
        app.tab().run(store::use);
        State.of(1);

        assertThat(calls).containsExactly("own", "count SESSION 7", "own", "count SESSION 7");
    }

    @Test
    void aToolsListenerIsNeitherSerializedNorASubscriber() {
        State<Integer> count = State.of(0);
        Registration listening = count.store().listen(commit -> calls.add("heard"));

        count.set(1);
        Bytes.copy(count).set(2);
        assertThat(count.store().subscribers()).isZero();
        listening.remove();
        count.set(3);

        assertThat(calls).containsExactly("heard");
    }
}
