package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.local.ValueSignal;
import com.vaadin.flow.spring.security.VaadinAwareSecurityContextHolderStrategy;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Garbage;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.User;

@Timeout(60)
class DeliveryTest {
    record Pair(int a, int b) {}

    private static final Store<Pair> PAIR = Store.application("pair", () -> new Pair(0, 0));
    private static final Store<Integer> CAPPED =
            Store.application("capped", () -> 0).maxPushesPerSecond(1);
    private static final Store<Integer> OWN = Store.ui("own", () -> 0);

    @RegisterExtension
    final App app = new App();

    private State<Integer> a() {
        return app.stores().use(PAIR).at(Pair::a);
    }

    @Test
    void theWritersOwnUiIsUpToDateWhenTheWriteReturns() {
        Tab tab = app.tab();
        Span label = tab.label(this::a);

        tab.run(() -> {
            a().set(1);
            assertThat(label.getText()).isEqualTo("1");
        });
    }

    @Test
    void anIdleUiIsUpdatedWithoutARequestAndNotOnTheWritersThread() {
        Tab tab = app.tab();
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        tab.run(() -> a().subscribe(value -> thread.complete(Thread.currentThread())));

        a().set(1);

        assertThat(thread.join()).isNotSameAs(Thread.currentThread());
    }

    @Test
    void aLockedSessionHoldsUpNoWriterAndGetsOneTask() {
        Tab tab = app.tab();
        Span label = tab.label(this::a);
        List<Update<Pair>> updates = new ArrayList<>();
        tab.run(() -> PAIR.use().subscribeChanges(updates::add));
        State<Integer> a = a();

        tab.run(() -> {
            CompletableFuture.runAsync(() -> IntStream.rangeClosed(1, 100_000).forEach(a::set))
                    .join();
            assertThat(tab.user().session().getPendingAccessQueue()).hasSize(1);
            assertThat(label.getText()).isEqualTo("0");
        });

        assertThat(tab.text(label)).isEqualTo("100000");
        assertThat(updates)
                .singleElement()
                .satisfies(update -> assertThat(update.changes()).hasSizeLessThan(1001));
    }

    @Test
    void aUiThatTakesNoResponseStopsBeingUpdatedUntilItDoes() {
        Tab tab = app.tab();
        List<Integer> heard = new CopyOnWriteArrayList<>();
        tab.run(() -> a().subscribe(heard::add));
        tab.label(this::a);

        for (int i = 1; i <= 500; i++) {
            a().set(i);
            tab.user().run(() -> {});
        }
        assertThat(heard).hasSizeLessThan(100);

        tab.run(() -> {});
        await().untilAsserted(() -> assertThat(heard).endsWith(500));
    }

    @Test
    void aClosedUiAndAThrowingListenerDisturbNobodyElse() {
        Tab closing = app.tab();
        Tab throwing = app.tab();
        Tab fine = app.tab();
        Span closingLabel = closing.label(this::a);
        throwing.run(() -> a().subscribe(value -> {
            throw new IllegalStateException("broken listener");
        }));
        Span throwingLabel = throwing.label(this::a);
        Span fineLabel = fine.label(this::a);
        State<Integer> a = a();

        closing.user().run(() -> {
            assertThat(CompletableFuture.supplyAsync(() -> a.set(1)).join()).isTrue();
            closing.close();
        });

        assertThat(List.of(throwing.text(throwingLabel), fine.text(fineLabel))).containsExactly("1", "1");
        assertThat(closingLabel.getText()).isEqualTo("0");
        assertThat(throwing.user().takeErrors())
                .extracting(Throwable::getMessage)
                .containsExactly("broken listener");
    }

    @Test
    void aListenerRunsAsItsOwnUserAndNotAsTheWriter() {
        var original = SecurityContextHolder.getContextHolderStrategy();
        SecurityContextHolder.setContextHolderStrategy(new VaadinAwareSecurityContextHolderStrategy());
        try {
            Tab writer = signedIn("ann");
            Tab reader = signedIn("bo");
            CompletableFuture<List<Object>> seen = new CompletableFuture<>();
            reader.run(() -> a().subscribe(value -> seen.complete(List.of(
                    UI.getCurrent(),
                    VaadinSession.getCurrent(),
                    SecurityContextHolder.getContext().getAuthentication().getName()))));

            writer.run(() -> {
                SecurityContextHolder.setContext(new SecurityContextImpl(new TestingAuthenticationToken("ann", "")));
                a().set(1);
            });

            assertThat(seen.join()).containsExactly(reader.ui(), reader.user().session(), "bo");
        } finally {
            SecurityContextHolder.clearContext();
            SecurityContextHolder.setContextHolderStrategy(original);
        }
    }

    private Tab signedIn(String name) {
        Tab tab = app.tab();
        tab.user()
                .session()
                .getSession()
                .setAttribute(
                        "SPRING_SECURITY_CONTEXT", new SecurityContextImpl(new TestingAuthenticationToken(name, "")));
        return tab;
    }

    @Test
    void aChangeBetweenAReadAndItsSubscriptionIsNotMissed() {
        State<Integer> a = a();
        // Each of these lets another thread write after it has read, and so before anyone watches it.
        IntFunction<Live<Integer>> racing = first -> Live.computed(() -> {
            int seen = a.get();
            if (seen == first) {
                CompletableFuture.runAsync(() -> a.set(first + 1)).join();
            }
            return seen;
        });
        Tab tab = app.tab();
        List<Integer> heard = new CopyOnWriteArrayList<>();

        assertThat(tab.text(tab.label(() -> racing.apply(0)))).isEqualTo("1");
        racing.apply(1).subscribe(heard::add);

        await().untilAsserted(() -> assertThat(heard).containsExactly(2));
    }

    @Test
    void aUiNeverShowsHalfABatch() {
        Tab tab = app.tab();
        State<Pair> pair = app.stores().use(PAIR);
        Span left = tab.label(() -> pair.at(Pair::a));
        Span right = tab.label(() -> pair.select(Pair::b));
        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> IntStream.rangeClosed(1, 30_000)
                .forEach(n -> pair.batch(() -> {
                    pair.at(Pair::a).set(n);
                    pair.at(Pair::b).set(n);
                })));

        do {
            tab.run(() -> assertThat(left.getText()).isEqualTo(right.getText()));
        } while (!writing.isDone());

        await().untilAsserted(() -> assertThat(tab.text(right)).isEqualTo("30000"));
    }

    @Test
    void closedViewsLeaveNoSubscriberAndAreCollected() {
        User user = app.user();
        List<WeakReference<?>> views = new ArrayList<>();
        Tab staying = user.tab();
        for (int i = 0; i < 1000; i++) {
            Tab tab = i % 2 == 0 ? staying : user.tab();
            Div view = tab.show(Div::new);
            views.add(new WeakReference<>(view));
            tab.run(() -> {
                view.bindText(a().select(String::valueOf));
                a().subscribe(view, value -> view.setTitle("" + value));
                if (tab.equals(staying)) {
                    view.removeFromParent();
                } else {
                    a().subscribe(value -> view.setId("" + value));
                }
            });
            if (!tab.equals(staying)) {
                tab.close();
            }
        }

        assertThat(a().store().subscribers()).isZero();
        Garbage.awaitCollected(views);
    }

    @Test
    void aComponentsSubscriptionRestsWhileDetachedAndCatchesUpOnce() {
        Tab tab = app.tab();
        Div owner = tab.show(Div::new);
        List<Integer> heard = new ArrayList<>();

        tab.run(() -> {
            a().subscribe(owner, heard::add);
            owner.removeFromParent();
            a().set(1);
            a().set(2);
            assertThat(heard).isEmpty();
            tab.ui().add(owner);
            a().set(3);
        });

        assertThat(heard).containsExactly(2, 3);
    }

    @Test
    void subscriptionsAndUiStoresSurviveAResynchronization() {
        Tab tab = app.tab();
        List<Integer> heard = new ArrayList<>();
        State<Integer> own = tab.call(OWN::use);
        tab.run(() -> own.subscribe(heard::add));

        tab.run(() -> tab.ui().getInternals().getStateTree().prepareForResync());
        tab.run(() -> own.set(1));

        assertThat(heard).containsExactly(1);
    }

    @Test
    void aLabelOverTwoScopesAndAVaadinSignalFollowsEach() {
        Tab tab = app.tab();
        ValueSignal<Integer> theirs = new ValueSignal<>(0);
        State<Integer> own = tab.call(OWN::use);
        State<Integer> shared = a();
        Span plain = tab.label(() -> () -> own.get() + shared.get() + theirs.get());
        Span derived = tab.label(() -> Live.computed(() -> own.get() + shared.get() + theirs.get()));

        tab.run(() -> own.set(1));
        assertThat(List.of(tab.text(plain), tab.text(derived))).containsOnly("1");
        shared.set(10);
        assertThat(List.of(tab.text(plain), tab.text(derived))).containsOnly("11");
        tab.run(() -> theirs.set(100));
        assertThat(List.of(tab.text(plain), tab.text(derived))).containsOnly("111");
    }

    @Test
    void anEffectKnowsABackgroundChangeFromItsOwn() {
        Tab tab = app.tab();
        List<String> runs = new CopyOnWriteArrayList<>();
        tab.run(() -> Signal.effect(
                tab.ui(),
                context -> runs.add(a().get() + " " + context.isBackgroundChange() + " "
                        + tab.ui().equals(UI.getCurrent()))));

        tab.run(() -> a().set(1));
        a().set(2);
        tab.run(() -> {});

        assertThat(runs).containsExactly("0 false true", "1 false true", "2 true true");
    }

    @Test
    void anEffectThatKeepsWritingIsReportedWithTheStoresName() {
        Tab tab = app.tab();
        tab.run(() -> Signal.effect(tab.ui(), () -> {
            if (a().get() > 0) {
                a().update(n -> n + 1);
            }
        }));

        tab.run(() -> a().set(1));

        assertThat(tab.user().takeErrors())
                .singleElement()
                .asString()
                .contains("Endless loop of writes to store 'pair'");
    }

    @Test
    void aCappedStoreHoldsBackOthersWritesButEndsOnTheLast() {
        Tab tab = app.tab();
        State<Integer> capped = app.stores().use(CAPPED);
        List<Integer> heard = new CopyOnWriteArrayList<>();
        tab.run(() -> capped.subscribe(heard::add));

        for (int i = 1; i <= 40; i++) {
            capped.set(i);
            tab.run(() -> {});
        }

        await().untilAsserted(() -> assertThat(heard).endsWith(40));
        assertThat(heard).hasSizeLessThan(20);
        tab.run(() -> {
            capped.set(41);
            assertThat(heard).endsWith(41);
        });
    }

    @Test
    void withoutPushOneWarningSaysWhy() {
        try (Logs logs = new Logs()) {
            for (int i = 1; i <= 2; i++) {
                Tab tab = app.tab();
                Span label = tab.label(this::a);
                a().set(i);
                assertThat(tab.text(label)).isEqualTo("" + i);
            }
            assertThat(logs.lines())
                    .singleElement()
                    .asString()
                    .startsWith("WARN")
                    .contains("Add @Push");
        }
    }

    @Test
    void aChangeThatShowsNowhereCausesNoPush() {
        Tab tab = app.tab();
        tab.label(() -> a().select(n -> n > 100));
        tab.run(() -> tab.ui().getInternals().dumpPendingJavaScriptInvocations());

        a().set(1);
        tab.user().run(() -> {});

        assertThat(tab.user().call(() -> tab.ui().getInternals().isDirty())).isFalse();
    }
}
