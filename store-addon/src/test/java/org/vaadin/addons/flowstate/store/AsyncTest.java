package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.function.SerializableFunction;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Tab;

@Timeout(30)
class AsyncTest {
    private static final Store<Integer> ID = Store.session("id", () -> 1);

    @RegisterExtension
    final App app = new App();

    private final List<Runnable> queued = new CopyOnWriteArrayList<>();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicBoolean failing = new AtomicBoolean();
    private final Hook<Load<String>> user = Hook.session("user", h -> {
        int id = h.use(ID).get();
        return h.useAsync(() -> fetch(id), id);
    });
    private final Loader<Integer, String> users = Loader.of(Scope.APPLICATION, "users", (id, stores) -> fetch(id));
    private Tab tab;

    @BeforeEach
    void holdBackTheWork() {
        app.stores().setExecutor(queued::add);
        tab = app.tab();
    }

    private String fetch(int id) throws IOException {
        if (failing.get()) {
            throw new IOException("down");
        }
        return "user " + id + " #" + calls.incrementAndGet();
    }

    private void finishWork() {
        await().until(() -> !queued.isEmpty());
        while (!queued.isEmpty()) {
            queued.removeFirst().run();
        }
    }

    private static String describe(Async<String> state) {
        return switch (state) {
            case Async.Loading<String>(String previous) -> "loading after " + previous;
            case Async.Ready<String>(String value) -> value;
            case Async.Failed<String>(Throwable error, String previous) -> error.getMessage() + " after " + previous;
        };
    }

    private Span showUser() {
        return tab.label(() -> user.use().peek().state().select(AsyncTest::describe));
    }

    private void awaitText(Span label, String text) {
        await().untilAsserted(() -> assertThat(tab.text(label)).isEqualTo(text));
    }

    @Test
    void theLastGoodValueStaysThroughAReloadAFailureAndARetry() {
        Span label = showUser();
        assertThat(tab.text(label)).isEqualTo("loading after null");
        finishWork();
        assertThat(tab.text(label)).isEqualTo("user 1 #1");

        tab.run(() -> user.use().peek().retry());
        assertThat(queued).isEmpty();
        failing.set(true);
        tab.run(() -> user.use().peek().refresh());
        assertThat(tab.text(label)).isEqualTo("loading after user 1 #1");
        finishWork();
        assertThat(tab.text(label)).isEqualTo("down after user 1 #1");

        failing.set(false);
        tab.run(() -> user.use().peek().retry());
        finishWork();
        assertThat(tab.text(label)).isEqualTo("user 1 #2");
    }

    @Test
    void anOvertakenLoadIsInterruptedAndItsLateAnswerDropped() {
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch interrupted = new CountDownLatch(1);
        Hook<Async<String>> slowFirst = Hook.session("slow", h -> {
            int id = h.use(ID).get();
            return h.useAsync(
                            () -> {
                                if (id == 1) {
                                    started.countDown();
                                    try {
                                        new CountDownLatch(1).await();
                                    } catch (InterruptedException e) {
                                        interrupted.countDown();
                                    }
                                }
                                return "answer " + id;
                            },
                            id)
                    .state()
                    .get();
        });
        List<Async<String>> seen = new CopyOnWriteArrayList<>();
        tab.run(() -> slowFirst.use().subscribe(seen::add));
        CompletableFuture<Void> first = CompletableFuture.runAsync(queued.removeFirst());
        await().until(() -> started.getCount() == 0);

        tab.run(() -> ID.use().set(2));
        finishWork();
        first.join();
        tab.run(() -> {});

        assertThat(interrupted.getCount()).isZero();
        assertThat(seen).containsExactly(new Async.Ready<>("answer 2"));
    }

    @Test
    void aLoadThatEndsAfterItsScopeIsDroppedQuietly() {
        Hook<Load<String>> late = Hook.session(
                "late",
                h -> h.useAsync(() -> {
                    tab.user().expire();
                    return "too late";
                }));
        Live<Async<String>> state = tab.call(() -> late.use().get().state());

        try (Logs logs = new Logs()) {
            finishWork();
            Thread.interrupted();
            tab.user().run(() -> {});
            assertThat(logs.lines()).isEmpty();
        }
        assertThat(state.get()).isInstanceOf(Async.Loading.class);
    }

    @Test
    void workRunsOffTheLockAsItsUserAndForTheApplicationAsNobody() {
        tab.user()
                .session()
                .getSession()
                .setAttribute(
                        "SPRING_SECURITY_CONTEXT", new SecurityContextImpl(new TestingAuthenticationToken("ann", "")));
        SerializableFunction<HookContext, Async<String>> whoAmI = h -> h.useAsync(() -> {
                    var who = SecurityContextHolder.getContext().getAuthentication();
                    return (who == null ? "nobody" : who.getName()) + " "
                            + tab.user().session().hasLock();
                })
                .state()
                .get();
        Hook<Async<String>> own = Hook.session("own", whoAmI);
        Hook<Async<String>> shared = Hook.application("shared", whoAmI);
        Span ownLabel = tab.label(() -> own.use().select(AsyncTest::describe));
        Span sharedLabel = tab.label(() -> shared.use().select(AsyncTest::describe));

        SecurityContextHolder.setContext(new SecurityContextImpl(new TestingAuthenticationToken("left over", "")));
        try {
            finishWork();
            assertThat(SecurityContextHolder.getContext().getAuthentication().getName())
                    .isEqualTo("left over");
        } finally {
            SecurityContextHolder.clearContext();
        }

        awaitText(ownLabel, "ann false");
        awaitText(sharedLabel, "nobody false");
    }

    @Test
    void anExecutorThatRefusesFailsTheLoad() {
        app.stores().setExecutor(task -> {
            throw new java.util.concurrent.RejectedExecutionException("full");
        });

        awaitText(showUser(), "full after null");
    }

    @Test
    void loadsByKeyShareOneCallUntilInvalidated() {
        Span label = tab.label(() -> users.use(1).select(AsyncTest::describe));
        app.tab().run(() -> users.use(1));
        finishWork();
        awaitText(label, "user 1 #1");
        app.tab().run(() -> users.use(1));

        app.stores().invalidate(users, 1);
        awaitText(label, "loading after user 1 #1");
        finishWork();
        awaitText(label, "user 1 #2");

        app.stores().invalidate(users);
        finishWork();
        awaitText(label, "user 1 #3");
    }

    @Test
    void aResultPastItsTimeIsLoadedAgainWhenAskedFor() {
        Loader<Integer, String> brief = users.cacheFor(Duration.ofMillis(30));
        Span label = tab.label(() -> brief.use(1).select(AsyncTest::describe));
        finishWork();
        awaitText(label, "user 1 #1");
        assertThat(queued).isEmpty();

        await().until(() -> app.stores().use(brief.member(1)).get() instanceof Async.Loading);
        finishWork();

        awaitText(label, "user 1 #2");
    }

    @Test
    void aNamedWriteToASharedStoreInvalidatesEverySessionsLoader() {
        Loader<Integer, String> own = Loader.of(Scope.SESSION, "own", (id, stores) -> fetch(id));
        Store<Integer> edits = Store.application("edits", () -> 0).with(own.invalidatedBy("rename"));
        Span label = tab.label(() -> own.use(1).select(AsyncTest::describe));
        finishWork();
        State<Integer> state = app.stores().use(edits);

        state.action("other").run(() -> state.set(1));
        assertThat(tab.text(label)).isEqualTo("user 1 #1");
        state.action("rename").run(() -> state.set(2));
        finishWork();

        awaitText(label, "user 1 #2");
    }
}
