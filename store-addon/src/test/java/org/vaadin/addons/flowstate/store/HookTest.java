package org.vaadin.addons.flowstate.store;

import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.signals.Signal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.User;

@Timeout(30)
class HookTest {
    record Counter(int count, SerializableRunnable increment) {}

    private static final Store<Integer> BASE = Store.application("base", () -> 1);
    private static final Store<Integer> MINE = Store.session("mine", () -> 1);

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Hook<Counter> counter = Hook.session("counter", h -> {
        State<Integer> count = h.useState(0);
        log.add("run");
        return new Counter(count.get(), () -> count.update(n -> n + 1));
    });

    @RegisterExtension
    final App app = new App();

    private void logLife(HookContext h, String name, Object... dependencies) {
        h.useEffect(
                () -> {
                    log.add("start " + name);
                    return () -> log.add("stop " + name);
                },
                dependencies);
    }

    @Test
    void aHookRunsOnceForAllItsUsersAndOutlivesTheFirst() {
        User user = app.user();
        Tab first = user.tab();
        Tab second = user.tab();
        first.label(() -> counter.use().select(Counter::count));
        Span label = second.label(() -> counter.use().select(Counter::count));

        first.run(() -> counter.use().peek().increment().run());
        first.close();
        second.run(() -> {
            counter.use().peek().increment().run();
            assertThat(label.getText()).isEqualTo("2");
        });

        assertThat(log).hasSize(3);
    }

    @Test
    void aHookRunsAgainOnlyForWhatItRead() {
        Hook<Integer> peeking =
                Hook.ui("peeking", h -> h.use(BASE).peek() + h.useRef(10).get());
        Tab tab = app.tab();
        Span label = tab.label(peeking::use);

        app.stores().use(BASE).set(2);

        assertThat(tab.text(label)).isEqualTo("11");
        assertThat(tab.call(() -> _get(tab.ui(), HookHost.class).runs())).isEqualTo(1);
    }

    @Test
    void selectorsWakeForTheirOwnPartAndActionsNever() {
        app.tab().run(() -> {
            Live<Counter> live = counter.use();
            Reader<Counter> whole = Reader.of(live);
            Reader<Boolean> big = Reader.of(live.select(c -> c.count() >= 2));
            Reader<Integer> coarse = Reader.of(live.select(Counter::count, (a, b) -> a / 3 == b / 3));
            Reader<Object> actions =
                    Reader.of(() -> List.of(BASE.use().get(), live.peek().increment()));

            IntStream.range(0, 4).forEach(i -> live.peek().increment().run());

            assertThat(whole.take()).hasSize(4);
            assertThat(big.take()).containsExactly(true);
            assertThat(coarse.take()).containsExactly(3);
            assertThat(actions.take()).isEmpty();
        });
    }

    private Hook<String> diamond(BiFunction<String, SerializableFunction<HookContext, String>, Hook<String>> scope) {
        Hook<String> left = scope.apply("left", h -> "L" + h.use(BASE).get());
        Hook<String> right = scope.apply("right", h -> "R" + h.use(BASE).get());
        return scope.apply("top", h -> {
            String seen = h.use(BASE).get() + h.use(right).get() + h.use(left).get();
            log.add(seen);
            return seen;
        });
    }

    @Test
    void aDiamondOfSessionHooksRunsItsTopOnceAndALabelSeesNoMix() {
        Hook<String> top = diamond(Hook::session);
        Tab tab = app.tab();
        List<String> shown = new CopyOnWriteArrayList<>();
        tab.run(() -> {
            Live<String> hook = top.use();
            Signal.effect(tab.ui(), () -> shown.add(BASE.use().get() + "=" + hook.get()));
        });

        tab.run(() -> BASE.use().set(2));
        app.stores().use(BASE).set(3);
        tab.run(() -> {});

        assertThat(log).containsExactly("1R1L1", "2R2L2", "3R3L3");
        assertThat(shown).containsExactly("1=1R1L1", "2=2R2L2", "3=3R3L3");
    }

    @Test
    void aDiamondOfApplicationHooksSeesNoMixUnderManyWriters() {
        Live<String> top = app.stores().use(diamond(Hook::application));

        IntStream.range(0, 3000).parallel().forEach(i -> app.stores().use(BASE).update(n -> n + 1));

        await().untilAsserted(() -> assertThat(top.get()).isEqualTo("3001R3001L3001"));
        assertThat(log).allMatch(seen -> seen.matches("(\\d+)R\\1L\\1")).doesNotHaveDuplicates();
    }

    @Test
    void anApplicationHookRunsAloneAndAsNobody() {
        ThreadLocal<String> who = new InheritableThreadLocal<>();
        AtomicInteger inside = new AtomicInteger();
        Hook<Integer> shared = Hook.application("shared", h -> {
            int value = h.use(BASE).get();
            log.add(inside.incrementAndGet() + " " + UI.getCurrent() + " " + VaadinSession.getCurrent() + " "
                    + who.get());
            inside.decrementAndGet();
            return value;
        });

        IntStream.range(0, 4).mapToObj(i -> app.tab()).toList().parallelStream()
                .forEach(tab -> tab.run(() -> {
                    who.set("a user");
                    shared.use();
                    IntStream.range(0, 200).forEach(i -> BASE.use().update(n -> n + 1));
                    who.remove();
                }));

        await().untilAsserted(() -> assertThat(app.stores().use(shared).get()).isEqualTo(801));
        assertThat(log).containsOnly("1 null null null");
    }

    @Test
    void aSessionHookCanBeWatchedAndDrivenFromAnyThread() {
        Live<Counter> live = app.tab().call(counter::use);
        List<Integer> heard = new CopyOnWriteArrayList<>();
        live.select(Counter::count).subscribe(heard::add);

        live.peek().increment().run();

        await().untilAsserted(() -> assertThat(heard).containsExactly(1));
        app.tab().run(() -> assertThatThrownBy(live::get).hasMessageContaining("'counter' belongs to another user"));
    }

    @Test
    void effectsAndMemosFollowTheirDependencies() {
        Hook<Integer> hook = Hook.session("effects", h -> {
            int tens = h.use(MINE).get() / 10;
            logLife(h, "tens " + tens, tens);
            logLife(h, "once");
            return h.useMemo(
                    () -> {
                        log.add("memo");
                        return tens;
                    },
                    tens);
        });

        app.tab().run(() -> {
            hook.use();
            MINE.use().set(2);
            MINE.use().set(10);
            app.stores().destroy(hook);
        });

        assertThat(log)
                .containsExactly(
                        "memo",
                        "start tens 0",
                        "start once",
                        "memo",
                        "stop tens 0",
                        "start tens 1",
                        "stop once",
                        "stop tens 1");
    }

    @Test
    void aReducerAppliesActionsAndABeanIsFound() {
        app.service().getContext().setAttribute(CharSequence.class, "!");
        record Text(String value, HookContext.Reduced<String, String> actions) {}
        Hook<Text> hook = Hook.tab("text", h -> {
            CharSequence mark = h.bean(CharSequence.class);
            var text = h.useReducer((String state, String word) -> state + word + mark, "");
            return new Text(text.state().get(), text);
        });

        app.tab().run(() -> {
            hook.use().peek().actions().dispatch("a");
            hook.use().peek().actions().dispatch("b");
            assertThat(hook.use().get().value()).isEqualTo("a!b!");
            assertThatThrownBy(() -> app.stores().bean(Runnable.class)).hasMessageContaining("no bean of type");
        });
    }

    @Test
    void aTimerTicksUntilItIsPaused() {
        Hook<Integer> clock = Hook.application("clock", h -> {
            State<Integer> ticks = h.useState(0);
            h.useInterval(ticks.get() < 5 ? Duration.ofMillis(1) : null, () -> ticks.update(n -> n + 1));
            return ticks.get();
        });
        Tab tab = app.tab();
        Span label = tab.label(clock::use);

        await().during(Duration.ofMillis(100))
                .untilAsserted(() -> assertThat(tab.text(label)).isEqualTo("5"));
    }

    @Test
    void anExpiredSessionCleansUpOnceAndUsersBeforeWhatTheyUse() {
        Hook<Integer> inner = Hook.session("inner", h -> {
            logLife(h, "inner");
            return 1;
        });
        // It starts before the hook that it comes to use, so the order of starting is not enough.
        Hook<Integer> outer = Hook.session("outer", h -> {
            logLife(h, "outer");
            return h.use(MINE).get() > 1 ? h.use(inner).get() : 0;
        });
        Hook<Integer> view = Hook.ui("view", h -> {
            logLife(h, "view");
            return h.use(outer).get();
        });
        List<Tab> tabs = List.of(app.tab(), app.tab());
        tabs.forEach(tab -> tab.run(() -> {
            view.use();
            MINE.use().set(2);
        }));
        log.clear();

        tabs.getFirst().user().expire();
        tabs.getFirst().user().expire();

        assertThat(log).containsExactly("stop view", "stop outer", "stop inner");
    }

    @Test
    void hooksThatUseEachOtherAreToldTheChain() {
        List<Hook<Integer>> hooks = new ArrayList<>();
        hooks.add(Hook.session("a", h -> h.use(hooks.get(1)).get()));
        hooks.add(Hook.session(
                "b", h -> h.use(MINE).get() > 0 ? h.use(hooks.get(0)).get() : 0));
        Tab tab = app.tab();

        tab.run(() -> {
            assertThatThrownBy(() -> hooks.getFirst().use()).hasMessageContaining("a -> b -> a");
            MINE.use().set(0);
            hooks.getFirst().use();
            MINE.use().set(1);
        });

        assertThat(tab.user().takeErrors()).singleElement().asString().contains("b -> a -> b");
    }

    @Test
    void aHookCannotUseANarrowerScope() {
        Hook<Integer> wide = Hook.application("wide", h -> MINE.use().get());

        app.tab()
                .run(() -> assertThatThrownBy(wide::use)
                        .hasMessageContaining("The application hook 'wide' cannot use the session store 'mine'"));
    }

    @Test
    void callsInAnotherOrderNameTheHookAndTheRule() {
        Hook<String> fickle = Hook.session("fickle", h -> {
            if (h.use(MINE).get() == 1) {
                return h.useState("a").get() + h.useState("b").get();
            }
            return h.useState("b").get() + h.useState("a").get();
        });
        Tab tab = app.tab();
        tab.run(fickle::use);

        tab.run(() -> MINE.use().set(2));

        assertThat(tab.user().takeErrors()).singleElement().asString().contains("hook 'fickle'", "in the same order");
    }

    @Test
    void aRunThatThrowsIsReportedAndTheNextChangeTriesAgain() {
        AtomicBoolean broken = new AtomicBoolean();
        Hook<Integer> sum = Hook.session("sum", h -> {
            int first = h.use(MINE).get();
            if (broken.getAndSet(false)) {
                throw new IllegalStateException("broken run");
            }
            return first + h.use(BASE).get();
        });
        Tab tab = app.tab();
        Span label = tab.label(sum::use);

        broken.set(true);
        tab.run(() -> MINE.use().set(10));
        assertThat(tab.text(label)).isEqualTo("2");
        assertThat(tab.user().takeErrors()).extracting(Throwable::getMessage).containsExactly("broken run");

        tab.run(() -> BASE.use().set(5));
        assertThat(tab.text(label)).isEqualTo("15");
    }

    @Test
    void aHookThatKeepsWritingItsOwnStateIsStopped() {
        Hook<Integer> restless = Hook.session("restless", h -> {
            State<Integer> count = h.useState(0);
            h.useEffect(() -> count.update(n -> n + 1) ? null : () -> {}, count.get());
            return count.get();
        });
        Tab tab = app.tab();

        tab.run(restless::use);

        assertThat(tab.user().takeErrors()).singleElement().asString().contains("Endless loop", "'restless'");
    }

    @Test
    void aHookNeverSeesABatchThatIsUndone() {
        Hook<Integer> echo = Hook.session("echo", h -> h.use(MINE).get());

        app.tab().run(() -> {
            Live<Integer> live = echo.use();
            assertThatThrownBy(() -> MINE.use().batch(() -> {
                        MINE.use().set(2);
                        throw new IllegalStateException("saw " + live.get());
                    }))
                    .hasMessage("saw 1");
        });
    }

    @Test
    void aHookWhoseStoreIsDestroyedGetsANewOne() {
        Hook<Integer> echo = Hook.session("echo", h -> h.use(MINE).get());

        app.tab().run(() -> {
            MINE.use().set(5);
            Live<Integer> live = echo.use();
            app.stores().destroy(MINE);
            MINE.use().update(n -> n + 1);
            assertThat(live.get()).isEqualTo(2);
        });
    }

    @Test
    void whatAnApplicationHookSubscribesToCallsItAsNobody() {
        CompletableFuture<Thread> called = new CompletableFuture<>();
        app.stores().use(Hook.application("audit", h -> {
            State<Integer> base = h.use(BASE);
            h.useEffect(() -> base.subscribe(n -> called.complete(Thread.currentThread()))::remove);
            return 0;
        }));

        app.tab().run(() -> BASE.use().set(2));

        assertThat(called.join()).isNotSameAs(Thread.currentThread());
    }

    @Test
    void startingTheHooksThatItUsesDoesNotMakeAHookRunAgain() {
        Hook<Integer> one = Hook.application("one", h -> 1);
        Hook<Integer> two = Hook.application("two", h -> 2);
        Hook<Integer> sum =
                Hook.session("sum", h -> h.use(one).get() + h.use(two).get());
        Tab tab = app.tab();
        tab.run(sum::use);

        assertThat(tab.call(() -> sum.use().get())).isEqualTo(3);
        assertThat(tab.call(() -> _get(
                                tab.ui(),
                                HookHost.class,
                                spec -> spec.withPredicate(host -> host.name().equals("sum")))
                        .runs()))
                .isEqualTo(1);
    }

    @Test
    void aStartThatCouldDeadlockOrLoseAWriteIsRefused() {
        Hook<Integer> one = Hook.application("one", h -> 1);
        Store<Integer> fromHook = Store.application("from-hook", () -> one.use().get());
        State<Integer> base = app.stores().use(BASE);
        Store<Boolean> writing = Store.application("writing", () -> base.set(5));

        assertThatThrownBy(() -> app.stores().use(fromHook))
                .hasMessageContaining("'from-hook' cannot use hook 'one' as it starts");
        assertThatThrownBy(() -> base.batch(() -> app.stores().use(writing)))
                .hasMessageContaining("Call use() before the batch");
    }
}
