package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.shared.communication.PushMode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Logs;

class LoadTest extends OnLoads {
    private static final Store<Integer> ID = Store.session("id", () -> 1);

    private final Hook<Load<String>> user = Hook.session("user", h -> {
        int id = h.use(ID).get();
        return h.useLoad(id == 0 ? null : () -> fetch(id), id);
    });

    @Test
    void anOvertakenLoadIsDroppedWithoutAnInterrupt() {
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        Hook<Async<String>> search = Hook.session("search", h -> {
            int id = h.use(ID).get();
            return h.useLoad(
                            () -> {
                                if (id == 1) {
                                    tab.run(() -> ID.use().set(2));
                                    interrupted.complete(Thread.interrupted());
                                }
                                return "answer " + id;
                            },
                            id)
                    .state()
                    .get();
        });
        Span label = label(search::use);

        finishOne();
        assertThat(interrupted).isCompletedWithValue(false);
        assertThat(tab.text(label)).isEqualTo("loading after null");
        finishOne();
        awaitText(label, "answer 2");
    }

    @Test
    void valuesArriveThoughRefreshesComeFasterAndNoRefreshIsLost() {
        Span label = label(() -> user.use().peek().state());
        for (int call = 1; call <= 3; call++) {
            for (int i = 0; i < 5; i++) {
                tab.run(() -> user.use().peek().refresh());
            }
            assertThat(queued).hasSize(1);
            finishOne();
            awaitText(label, "user 1 #" + call);
        }
        finishOne();
        awaitText(label, "user 1 #4");
        assertNothingMoreLoads();
    }

    @Test
    void valuesArriveAtAHookThatReadsItsOwnLoadAndRefreshesOnATimer() {
        app.stores()
                .setExecutor(work -> CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS)
                        .execute(work));
        Hook<Async<String>> polling = Hook.session("polling", h -> {
            Load<String> load = h.useAsync(() -> fetch(1));
            h.useInterval(Duration.ofMillis(5), load::refresh);
            return load.state().get();
        });
        Span label = label(polling::use);

        await().until(() -> calls.get() > 2 && tab.text(label).startsWith("user 1 #"));
    }

    @Test
    void aViewMayChooseNotToKeepTheValueOfOtherDependencies() {
        Span keeping = label(() -> user.use().peek().state());
        Span current = label(() -> user.use().peek().current());
        finishOne();
        failing.set(true);
        tab.run(() -> user.use().peek().refresh());
        finishOne();
        tab.run(() -> user.use().peek().refresh());
        awaitText(current, "loading after user 1 #1");

        tab.run(() -> ID.use().set(2));
        assertThat(tab.text(current)).isEqualTo("loading after null");
        finishOne();
        finishOne();
        awaitText(current, "down after null");
        assertThat(tab.text(keeping)).isEqualTo("down after user 1 #1");
    }

    @Test
    void aLoadWaitsForItsCondition() {
        tab.run(() -> ID.use().set(0));
        Span label = label(() -> user.use().peek().state());
        CompletableFuture<String> awaited = tab.call(() -> user.use().peek().result());
        tab.run(() -> user.use().peek().refresh());
        assertThat(queued).isEmpty();
        assertThat(tab.text(label)).isEqualTo("loading after null");

        tab.run(() -> ID.use().set(3));
        finishOne();

        assertThat(awaited.join()).isEqualTo("user 3 #1");
        assertNothingMoreLoads();
    }

    @Test
    void aJobsLateWriteToAClosedTabsStoreDoesNotThrow() {
        Store<String> report = Store.ui("report", () -> "none");
        State<String> link = tab.call(report::use);
        assertThat(link.tryBatch(() -> link.set("half"))).isTrue();
        tab.close();
        await().until(() -> link.store().isDestroyed());

        assertThat(link.tryBatch(() -> link.set("done"))).isFalse();
        assertThat(link.peek()).isEqualTo("half");
    }

    @Test
    void aResetGoesBackToTheValueThatAPluginStartedTheStoreWith() {
        AtomicInteger asked = new AtomicInteger();
        Store<String> theme = Store.application("theme", () -> "plain").with(store -> new Extension<String>() {
            @Override
            public String initialValue(String proposed) {
                return "chosen " + asked.incrementAndGet();
            }
        });
        app.stores().use(theme).set("edited");

        app.stores().reset(theme);

        assertThat(app.stores().use(theme).peek()).isEqualTo("chosen 1");
    }

    @Test
    void manualPushIsWarnedOf() {
        State<Integer> count = State.of(0);
        tab.run(() -> tab.ui().getPushConfiguration().setPushMode(PushMode.MANUAL));
        tab.label(() -> count);
        try (Logs logs = new Logs()) {
            count.set(1);
            await().untilAsserted(() ->
                    assertThat(logs.lines()).singleElement().asString().contains("WARN", "push is manual"));
        }
    }

    @Test
    void aSaveThatEndsAfterTheUserHasLeftAndComeBackIsNotMissed() {
        Span label = label(() -> user.use().peek().current());
        finishOne();
        var unused = tab.call(() -> user.use().peek().set("guess", () -> "saved"));
        Runnable save = queued.removeFirst();
        for (int id : List.of(2, 1)) {
            tab.run(() -> ID.use().set(id));
            finishOne();
        }
        awaitText(label, "user 1 #3");

        save.run();

        finishOne();
        awaitText(label, "user 1 #4");
    }

    @Test
    void aRefusedGuessIsTakenBackWhileTheLoadWaits() {
        Span label = label(() -> user.use().peek().state());
        finishOne();
        failing.set(true);
        var unused = tab.call(() -> user.use().peek().set("guess", () -> fetch(1)));
        tab.run(() -> ID.use().set(0));

        finishOne();

        awaitText(label, "loading after user 1 #1");
    }
}
