package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.signals.Signal;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.internal.scope.TabScope;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.User;

public class ScopeTest {
    private static final Store<Integer> PER_UI = Store.ui("per-ui", () -> 0);
    private static final Store<Integer> PER_TAB = Store.tab("per-tab", () -> 0);
    private static final Store<Integer> PER_SESSION = Store.session("per-session", () -> 0);
    private static final Store<Integer> SHARED = Store.application("shared", () -> 0);

    @Route("preserved")
    @PreserveOnRefresh
    public static class PreservedView extends Div {
        final State<Integer> own = PER_UI.use();
        final State<Integer> shared = SHARED.use();
        final List<String> runs = new CopyOnWriteArrayList<>();

        public PreservedView() {
            Signal.effect(this, () -> runs.add(own.get() + "/" + shared.get()));
        }
    }

    @RegisterExtension
    final App app = new App(PreservedView.class);

    private static List<Integer> all(Tab tab) {
        return tab.call(() -> Stream.of(PER_UI, PER_TAB, PER_SESSION, SHARED)
                .map(store -> store.use().get())
                .toList());
    }

    private static void setAll(Tab tab, int value) {
        tab.run(() -> List.of(PER_UI, PER_TAB, PER_SESSION, SHARED)
                .forEach(store -> store.use().set(value)));
    }

    @Test
    void eachScopeIsSharedJustAsFarAsItsNameSays() {
        User user = app.user();
        Tab first = user.tab("window");
        setAll(first, 1);

        assertThat(all(user.tab())).containsExactly(0, 0, 1, 1);
        assertThat(all(app.tab())).containsExactly(0, 0, 0, 1);
        first.close();
        assertThat(all(user.tab("window"))).containsExactly(0, 1, 1, 1);
    }

    @Test
    void aDuplicatedTabStartsAfreshAndTheOriginalKeepsItsOwnThroughAReload() {
        User user = app.user();
        Tab original = user.tab("window");
        setAll(original, 1);

        Tab duplicate = user.tab("window");
        assertThat(duplicate.call(() -> PER_TAB.use().get())).isZero();
        setAll(duplicate, 2);
        duplicate.close();
        original.close();

        assertThat(user.tab("window").call(() -> PER_TAB.use().get())).isEqualTo(1);
    }

    @Test
    void aReloadIsRecognisedBeforeVaadinHearsThatTheOldPageLeft() {
        User user = app.user();
        Tab before = user.tab("window");
        setAll(before, 1);
        List<Object> goodbye = before.call(() -> before.ui().getInternals().dumpPendingJavaScriptInvocations().stream()
                .filter(script -> script.getInvocation().getExpression().contains("pagehide"))
                .findFirst()
                .orElseThrow()
                .getInvocation()
                .getParameters());

        user.addCookie(goodbye.get(0).toString(), goodbye.get(1).toString());
        Tab after = user.tab("window");
        State<Integer> kept = after.call(PER_TAB::use);
        before.close();

        assertThat(kept.get()).isEqualTo(1);
        assertThat(kept.set(2)).isTrue();
    }

    @Test
    void aTabThatDoesNotComeBackEndsUnlessItIsOpenOnAnotherPage() {
        User user = app.user();
        Tab first = user.tab("window");
        State<Integer> state = first.call(PER_TAB::use);
        TabScope scope = first.call(() -> TabScope.of(first.ui()));
        first.close();
        Tab second = user.tab("window");

        user.run(scope::giveUp);
        assertThat(state.store().isDestroyed()).isFalse();

        second.close();
        user.run(scope::giveUp);
        assertThat(state.store().isDestroyed()).isTrue();
    }

    @Test
    void aPreservedViewTakesItsUiStoresToTheNewUi() {
        User user = app.user();
        Tab before = user.tab("window");
        PreservedView view = before.navigate(PreservedView.class);

        Tab after = user.tab("window");
        assertThat(after.navigate(PreservedView.class)).isSameAs(view);
        before.close();
        after.run(() -> PER_UI.use().set(1));
        view.shared.set(2);
        after.run(() -> {});

        assertThat(view.runs).containsExactly("0/0", "1/0", "1/2");
        after.close();
        assertThat(view.own.store().isDestroyed()).isTrue();
    }

    @Test
    void aUiStoreOutlivesRemoveAllButNotItsUi() {
        Tab tab = app.tab();
        State<Integer> own = tab.call(PER_UI::use);

        tab.run(() -> tab.ui().removeAll());
        own.set(1);
        tab.close();

        assertThat(own.get()).isEqualTo(1);
        assertThatThrownBy(() -> own.set(2)).hasMessageContaining("per-ui").hasMessageContaining("has ended");
    }

    @Test
    void aLinkFromAnotherUsersSessionFailsAndNamesTheStore() {
        State<Integer> leaked = app.tab().call(PER_SESSION::use);
        Live<Integer> derived = leaked.select(n -> n + 1);
        assertThat(derived.get()).isEqualTo(1);

        app.tab().run(() -> {
            for (Runnable use : List.<Runnable>of(leaked::get, derived::get, () -> leaked.set(1))) {
                assertThatThrownBy(use::run).hasMessageContaining("'per-session' belongs to another user's session");
            }
        });
    }

    @Test
    void aThreadWithoutVaadinReachesApplicationStoresAndIsToldAboutTheRest() {
        app.stores().use(SHARED).set(5);

        assertThat(all(app.tab())).endsWith(5);
        assertThatThrownBy(SHARED::use).hasMessageContaining("Inject the Stores bean");
        assertThatThrownBy(() -> app.stores().use(PER_SESSION))
                .hasMessageContaining("'per-session' needs a current, locked session");
    }

    @Test
    void twoDefinitionsUnderOneNameAreAnError() {
        app.tab().run(() -> {
            SHARED.use();
            assertThatThrownBy(() -> Store.session("shared", () -> "").use())
                    .hasMessageContaining("Two different definitions are named 'shared'");
            assertThatThrownBy(() -> SHARED.maxPushesPerSecond(5).use()).hasMessageContaining("Two different");
        });
    }

    @Test
    void threadsThatRaceToAnApplicationStoreGetOneInstance() {
        AtomicInteger created = new AtomicInteger();
        Store<Integer> contested = Store.application("contested", () -> 0 * created.incrementAndGet());

        IntStream.range(0, 200)
                .parallel()
                .forEach(i -> app.stores().use(contested).update(n -> n + 1));

        assertThat(app.stores().use(contested).get()).isEqualTo(200);
        assertThat(created).hasValue(1);
    }

    @Test
    void aResetKeepsSubscribersAndADestroyedStoreStartsAfresh() {
        State<Integer> shared = app.stores().use(SHARED);
        Reader<Integer> reader = Reader.of(shared);

        shared.set(3);
        app.stores().reset(SHARED);
        shared.set(4);
        app.stores().destroy(SHARED);

        assertThat(reader.take()).containsExactly(3, 0, 4);
        assertThat(app.stores().use(SHARED).get()).isZero();
    }

    @Test
    void whatIsRunningIsOnlyTheCallersOwn() {
        setAll(app.tab(), 1);
        Tab tab = app.tab();
        Span names = tab.label(() -> app.stores()
                .running()
                .map(all -> all.stream().map(one -> one.store().name()).toList()));

        tab.run(PER_SESSION::use);

        assertThat(tab.text(names)).isEqualTo("[per-session, shared]");
    }
}
