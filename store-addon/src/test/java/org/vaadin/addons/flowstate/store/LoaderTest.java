package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.load.Backoff;

class LoaderTest extends OnLoads {
    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void onlyWatchedKeysLoadWhenInvalidatedAndTheRestWhenAskedFor(Scope scope) {
        app.stores().setExecutor(Runnable::run);
        Loader<Integer, String> users = users(scope);
        List<Live<Async<String>>> held =
                tab.call(() -> IntStream.range(0, 500).mapToObj(users::use).toList());
        Span label = label(() -> users.use(0));
        await().until(() -> tab.call(() -> held.stream().allMatch(user -> user.peek() instanceof Async.Ready)));
        // Reads from this session are answered in order, so after this one none is outstanding.
        tab.call(() -> app.stores().load(users, 0).result()).join();
        app.stores().setExecutor(queued::add);

        tab.run(() -> app.stores().invalidate(users));
        finishOne();
        awaitText(label, "user 0 #501");
        assertNothingMoreLoads();

        Span asked = label(() -> users.use(7));
        finishOne();
        awaitText(asked, "user 7 #502");
        tab.run(() -> held.get(8).peek());
        finishOne();
        assertThat(calls).hasValue(503);
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void aFailureIsTriedAgainForANewAskerButNotForTheOneWhoSeesIt(Scope scope) {
        Loader<Integer, String> users = users(scope);
        failing.set(true);
        Span label = label(() -> Live.computed(() -> users.use(1).get()));
        finishOne();
        awaitText(label, "down after null");
        assertNothingMoreLoads();

        failing.set(false);
        tab.user().tab().label(() -> Live.computed(() -> users.use(1).get()));
        finishOne();
        awaitText(label, "user 1 #2");
    }

    @Test
    void aReloadedPageRetriesWhatFailedBehindItsHook() {
        Loader<Integer, String> users = users(Scope.APPLICATION);
        Hook<Async<String>> me = Hook.session("me", h -> h.use(users.member(1)).get());
        failing.set(true);
        Span label = label(me::use);
        finishOne();
        awaitText(label, "down after null");

        failing.set(false);
        tab.user().tab().run(me::use);
        finishOne();
        awaitText(label, "user 1 #2");
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void aStaleValueIsShownWhileItLoadsAgain(Scope scope) {
        Loader<Integer, String> users = users(scope).staleAfter(Duration.ZERO);
        Span first = label(() -> Live.computed(() -> users.use(1).get()));
        finishOne();
        awaitText(first, "user 1 #1");
        assertNothingMoreLoads();

        Span second = label(() -> users.use(1));
        awaitText(second, "loading after user 1 #1");
        finishOne();
        awaitText(first, "user 1 #2");
    }

    @Test
    void aFailingLoadIsRetriedBeforeItCountsAsFailed() {
        Loader<Integer, String> users = users(Scope.SESSION).retrying(2, Duration.ofMillis(1));
        failing.set(true);
        Span label = label(() -> users.use(1));
        finishOne();
        finishOne();
        assertThat(tab.text(label)).isEqualTo("loading after null");
        finishOne();
        awaitText(label, "down after null");
        assertNothingMoreLoads();
    }

    @Test
    void pausesDoubleUpToHalfAMinuteAndOnlyForChosenFailures() {
        Backoff backoff = new Backoff(70, Duration.ofSeconds(1), IOException.class::isInstance);
        assertThat(IntStream.of(1, 2, 3, 6, 70)
                        .mapToObj(n -> backoff.after(n, new IOException()).toSeconds()))
                .containsExactly(1L, 2L, 4L, 30L, 30L);
        assertThat(backoff.after(71, new IOException())).isNull();
        assertThat(backoff.after(1, new SecurityException())).isNull();
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void aWrittenValueTakesThePlaceOfALoadUnderWay(Scope scope) {
        Loader<Integer, String> users = users(scope);
        Span label = label(() -> users.use(1));
        await().until(() -> queued.size() == 1);
        tab.run(() -> app.stores().load(users, 1).set("saved"));
        tab.run(() -> app.stores().load(users, 2).set("never loaded"));
        awaitText(label, "saved");
        finishOne();

        awaitText(label(() -> users.use(2)), "never loaded");
        assertNothingMoreLoads();
        assertThat(tab.text(label)).isEqualTo("saved");
        assertThat(calls).hasValue(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void aGuessIsShownAtOnceAndTakenBackIfItsSaveFails(Scope scope) {
        Loader<Integer, String> users = users(scope);
        Span label = label(() -> users.use(1));
        finishOne();
        awaitText(label, "user 1 #1");
        Load<String> load = tab.call(() -> app.stores().load(users, 1));

        CompletableFuture<String> good = load.set("guess", () -> "answer");
        awaitText(label, "guess");
        finishOne();
        assertThat(good.join()).isEqualTo("answer");
        awaitText(label, "answer");

        CompletableFuture<String> bad = load.set("first", () -> {
            throw new IOException("refused");
        });
        CompletableFuture<String> worse = load.set("second", () -> {
            throw new IOException("refused");
        });
        awaitText(label, "second");
        finishOne();
        assertThatThrownBy(bad::join).hasRootCauseMessage("refused");
        assertThat(tab.text(label)).isEqualTo("second");
        finishOne();
        assertThatThrownBy(worse::join).hasRootCauseMessage("refused");
        awaitText(label, "answer");
        finishOne();
        awaitText(label, "user 1 #2");
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void aLoadCanBeAwaitedUnderTheSessionsLockAndIsThenCached(Scope scope) {
        app.stores().setExecutor(Thread::startVirtualThread);
        Loader<Integer, String> users = users(scope).retrying(1, Duration.ZERO);

        assertThat(tab.call(() -> app.stores().load(users, 1).result().join())).isEqualTo("user 1 #1");
        assertThat(tab.text(label(() -> users.use(1)))).isEqualTo("user 1 #1");
        assertThat(tab.call(() -> {
                    app.stores().invalidate(users);
                    return app.stores().load(users, 1).result().join();
                }))
                .isEqualTo("user 1 #2");

        failing.set(true);
        assertThatThrownBy(() ->
                        tab.call(() -> app.stores().load(users, 2).result().join()))
                .hasRootCauseMessage("down");
    }

    @Test
    void cancellingGoesBackToTheLastValue() {
        Loader<Integer, String> users = users(Scope.SESSION);
        Span label = label(() -> users.use(1));
        Load<String> load = tab.call(() -> app.stores().load(users, 1));
        CompletableFuture<String> awaited = tab.call(load::result);
        load.cancel();
        assertThatThrownBy(awaited::join).isInstanceOf(CancellationException.class);
        assertThat(tab.text(label)).contains("was cancelled");
        finishOne();

        load.retry();
        finishOne();
        awaitText(label, "user 1 #1");
        load.refresh();
        awaitText(label, "loading after user 1 #1");
        load.cancel();
        awaitText(label, "user 1 #1");
        finishOne();
        assertThat(calls).hasValue(1);
    }

    @Test
    void keysAreInvalidatedByAPredicate() {
        Loader<Integer, String> users = users(Scope.SESSION);
        Span odd = label(() -> users.use(1));
        Span even = label(() -> users.use(2));
        finishOne();
        finishOne();

        tab.run(() -> app.stores().invalidateIf(users, id -> id % 2 == 0));
        finishOne();

        awaitText(even, "user 2 #3");
        assertThat(tab.text(odd)).isEqualTo("user 1 #1");
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void aLabelThatWasDetachedPastTheExpiryCatchesUp(Scope scope) {
        Loader<Integer, String> users =
                users(scope).cacheFor(Duration.ofMillis(200)).staleAfter(Duration.ofHours(1));
        Span label = label(() -> users.use(1));
        finishOne();
        awaitText(label, "user 1 #1");
        tab.run(label::removeFromParent);
        await().until(() -> tab.call(() -> app.stores().keys(users).peek().isEmpty()));

        tab.run(() -> tab.ui().add(label));
        finishOne();
        awaitText(label, "user 1 #2");
        tab.run(() -> app.stores().invalidate(users, 1));
        finishOne();
        awaitText(label, "user 1 #3");
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void valuesArriveThoughEachRefreshIsAwaited(Scope scope) {
        Loader<Integer, String> users = users(scope);
        Span label = label(() -> users.use(1));
        Load<String> load = tab.call(() -> app.stores().load(users, 1));
        List<CompletableFuture<String>> results = new ArrayList<>();
        for (int asked = 2; asked <= 5; asked++) {
            tab.run(() -> {
                load.refresh();
                results.add(load.result());
            });
        }
        await().until(() -> queued.size() == 5);

        finishOne();
        awaitText(label, "user 1 #1");
        assertThat(results).noneMatch(CompletableFuture::isDone);
        finishOne();
        assertThat(results.getFirst().join()).isEqualTo("user 1 #2");
        awaitText(label, "user 1 #2");

        queued.removeLast().run();
        assertThat(results.subList(1, 4)).map(CompletableFuture::join).containsOnly("user 1 #3");
        awaitText(label, "user 1 #3");
        finishOne();
        assertThat(tab.text(label)).isEqualTo("user 1 #3");
    }

    @ParameterizedTest
    @EnumSource(names = {"SESSION", "APPLICATION"})
    void aNewPageTriesAgainThoughItOnlyAsksForTheLoad(Scope scope) {
        Loader<Integer, String> users = users(scope);
        failing.set(true);
        Span label = label(() -> app.stores().load(users, 1).state());
        finishOne();
        awaitText(label, "down after null");

        failing.set(false);
        tab.user().tab().label(() -> app.stores().load(users, 1).current());

        finishOne();
        awaitText(label, "user 1 #2");
    }

    @ParameterizedTest
    @EnumSource(names = {"UI", "APPLICATION"})
    void aReloadOfAPreservedViewTriesAgainWhatItShows(Scope scope) {
        Loader<Integer, String> users = users(scope);
        failing.set(true);
        tab = tab.user().tab("window");
        Div view = tab.navigate(SignInTest.AccountView.class);
        Span label = label(() -> users.use(1));
        tab.run(() -> view.add(label));
        finishOne();
        awaitText(label, "down after null");
        tab.run(() -> users.use(2));
        finishOne();

        failing.set(false);
        tab = tab.user().tab("window");
        tab.navigate(SignInTest.AccountView.class);

        finishOne();
        awaitText(label, "user 1 #3");
        assertNothingMoreLoads();
    }

    @Test
    void aWrittenValueThatWaitsForItsSessionDoesNotUndoALaterInvalidation() {
        Loader<Integer, String> users = users(Scope.SESSION);
        Span label = label(() -> users.use(1));
        finishOne();
        awaitText(label, "user 1 #1");

        tab.run(() -> {
            Load<String> load = app.stores().load(users, 1);
            CompletableFuture.runAsync(() -> load.set("saved"), Thread::startVirtualThread)
                    .join();
            app.stores().invalidate(users);
        });

        finishOne();
        finishOne();
        awaitText(label, "user 1 #2");
    }

    @Test
    void theLateAnswerOfASaveDoesNotOutlastANewerLoad() {
        Loader<Integer, String> users = users(Scope.SESSION);
        Span label = label(() -> users.use(1));
        finishOne();
        var unused = tab.call(() -> app.stores().load(users, 1).set("guess", () -> "answer"));
        Runnable save = queued.removeFirst();
        tab.run(() -> app.stores().invalidate(users, 1));
        finishOne();
        assertThat(tab.text(label)).isEqualTo("guess");

        save.run();

        finishOne();
        awaitText(label, "user 1 #3");
    }
}
