package org.vaadin.addons.flowstate.devtools;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.NativeTableRow;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.devtools.internal.feed.CommitFeed;
import org.vaadin.addons.flowstate.devtools.internal.panel.ImportExport;
import org.vaadin.addons.flowstate.devtools.internal.panel.ValueBranch;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.Sensitive;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Definition;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Garbage;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.User;

class InspectorTest {
    record Login(String user, @Sensitive String password) implements Serializable {}

    static final Store<Board> MINE = Store.session("mine", () -> Board.of(1));
    static final Store<Login> LOGIN = Store.session("login", () -> new Login("ann", "secret1"));
    static final Store<Login> SHARED = Store.application("shared", () -> new Login("all", "secret1"));
    static final Hook<Integer> COUNT =
            Hook.session("count", h -> h.use(MINE).get().tasks().size());

    @RegisterExtension
    final App app = new App();

    @AfterEach
    void resetProperties() {
        System.clearProperty("vaadin." + Inspector.PROPERTY);
    }

    private static Inspector inspect(Tab tab, Definition<?>... used) {
        return tab.show(() -> {
            Stream.of(used).forEach(Definition::use);
            return new Inspector();
        });
    }

    private static <C extends Component> List<String> texts(Tab tab, Class<C> type) {
        tab.run(() -> {});
        return tab.call(() -> _find(tab.ui(), type).stream()
                .map(found -> found.getElement().getTextRecursively())
                .toList());
    }

    private static void press(Tab tab, String text, int index) {
        tab.run(() -> _click(
                _find(tab.ui(), NativeButton.class, spec -> spec.withText(text)).get(index)));
    }

    @Test
    void itListsStoresAndHooksWithTheirCountsAndAddsNoSubscriber() {
        Tab tab = app.tab();
        inspect(tab);
        tab.label(COUNT::use);

        tab.run(() -> MINE.use().set(Board.of(2)));

        assertThat(texts(tab, NativeTableRow.class))
                .containsExactlyInAnyOrder("NameKindSubscribersRuns", "minesession store2–", "countsession hook12");
    }

    @Test
    void theTimelineFollowsWritesAndTravelsWithoutGrowing() {
        Tab tab = app.tab();
        Inspector inspector = inspect(tab, MINE);
        State<String> name = tab.call(() -> MINE.use().at(Board::name));
        tab.run(() -> name.action("rename").run(() -> name.set("B")));
        tab.run(() -> name.set("C"));

        press(tab, "Before", 1);
        assertThat(name.peek()).isEqualTo("Launch");
        press(tab, "After", 1);

        assertThat(name.peek()).isEqualTo("B");
        assertThat(texts(tab, ListItem.class))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("renamemine")
                .endsWith("name: \"Launch\" -> \"B\"");
        assertThat(tab.text(_get(inspector, Div.class, spec -> spec.withClasses("fi-tree"))))
                .contains("\"B\"");
    }

    @Test
    void itNeverShowsAnotherUsersStores() {
        Tab ann = app.tab();
        Tab bob = app.tab();
        Inspector inspector = inspect(ann, MINE, SHARED);

        bob.run(() -> {
            LOGIN.use();
            MINE.use().at(Board::name).set("Bob's");
            SHARED.use().at(Login::user).set("everyone");
        });

        await().untilAsserted(() -> assertThat(texts(ann, ListItem.class))
                .singleElement()
                .asString()
                .contains("everyone"));
        assertThat(ann.text(inspector)).doesNotContain("Bob's", "login");
    }

    @Test
    void sensitiveValuesAreInNeitherTheTreeNorTheTimelineNorTheExport() {
        Tab tab = app.tab();
        Inspector inspector = inspect(tab, LOGIN);

        tab.run(() -> LOGIN.use().set(new Login("bea", "secret2")));

        assertThat(tab.text(inspector)).contains("bea", "<hidden>").doesNotContain("secret");
        assertThat(new String(tab.call(() -> _get(inspector, ImportExport.class).export()), StandardCharsets.UTF_8))
                .contains("bea")
                .doesNotContain("secret");
    }

    @Test
    void aBadImportSaysWhyAndChangesNothing() {
        Tab tab = app.tab();
        Inspector inspector = inspect(tab, MINE);

        tab.run(() -> _get(inspector, ImportExport.class)
                .load("{\"format\":1,\"store\":\"mine\",\"state\":{\"name\":\"B\",\"tasks\":7}}"
                        .getBytes(StandardCharsets.UTF_8)));

        assertThat(tab.text(inspector)).contains("Nothing was changed.", "at tasks", "expected an array");
        assertThat(tab.call(() -> MINE.use().peek())).isEqualTo(Board.of(1));
    }

    @Test
    void aFloodOfWritesToAQuietBrowserLeavesOneBoundedTimeline() {
        Tab tab = app.tab();
        inspect(tab, SHARED);
        State<String> user = app.stores().use(SHARED).at(Login::user);

        IntStream.rangeClosed(1, 10_000).forEach(i -> user.set("u" + i));

        assertThat(tab.user().call(() -> _find(tab.ui(), ListItem.class))).isEmpty();
        await().untilAsserted(() -> assertThat(texts(tab, ListItem.class))
                .hasSize(CommitFeed.MOST_EVENTS)
                .first()
                .asString()
                .endsWith("\"u10000\""));
    }

    @Test
    void aLongListIsShownAPageAtATime() {
        Tab tab = app.tab();
        Inspector inspector = inspect(tab, MINE);

        tab.run(() -> MINE.use().set(Board.of(10_000)));
        assertThat(_find(inspector, ValueBranch.class)).hasSize(3 + 50);
        press(tab, "9950 more", 0);

        assertThat(_find(inspector, ValueBranch.class)).hasSize(3 + 100);
    }

    @Test
    void aRemovedInspectorIsNotHeldByTheStoresItWatched() {
        Tab tab = app.tab();
        WeakReference<Inspector> inspector = new WeakReference<>(inspect(tab, SHARED));

        tab.run(() -> inspector.get().removeFromParent());

        Garbage.awaitCollected(List.of(inspector));
    }

    @Test
    void anInspectorLeftOpenEndsWithItsSession() {
        User user = app.user();
        WeakReference<Inspector> inspector = new WeakReference<>(inspect(user.tab(), SHARED));

        user.expire();

        Garbage.awaitCollected(List.of(inspector));
    }

    @Test
    void itGoesOnInARestoredSessionWhichHoldsNoSharedValue() {
        Tab tab = app.tab();
        inspect(tab, SHARED);
        tab.run(() -> SHARED.use().set(new Login("before", "secret2")));
        byte[] saved = tab.user().save();
        tab.user().expire();

        Tab restored = app.restore(saved).tabs().getFirst();
        await().untilAsserted(() -> assertThat(texts(restored, ListItem.class)).isEmpty());
        restored.run(() -> SHARED.use().at(Login::user).set("after"));

        assertThat(new String(saved, StandardCharsets.ISO_8859_1)).doesNotContain("secret");
        assertThat(texts(restored, ListItem.class)).singleElement().asString().contains("after");
    }

    @Test
    void whenOffBothToolsAreEmptyAndInvisible() {
        System.setProperty("vaadin." + Inspector.PROPERTY, "false");
        Tab tab = app.tab();

        Inspector inspector = inspect(tab, MINE);
        ReduxDevTools bridge = tab.show(ReduxDevTools::new);

        assertThat(inspector.isVisible()).isFalse();
        assertThat(inspector.getElement().getChildCount()).isZero();
        assertThat(bridge.isVisible()).isFalse();
        assertThat(tab.call(() -> tab.ui().getInternals().containsPendingJavascript("flowstate-command")))
                .isFalse();
    }

    @Test
    void aMisspelledSwitchIsAnError() {
        System.setProperty("vaadin." + Inspector.PROPERTY, "on");

        assertThatThrownBy(() -> inspect(app.tab())).hasMessage("Set flowstate.devtools to true or false, not \"on\".");
    }

    @Test
    void membersOfTheApplicationsFamiliesShowOnlyThroughAFilter() {
        StoreFamily<String, String> notes = Store.family(Scope.APPLICATION, "notes", user -> "private");
        app.tab().run(() -> notes.member("bob").use());
        Tab ann = app.tab();
        Tab admin = app.tab();

        inspect(ann);
        admin.show(() -> new Inspector(running -> true));

        assertThat(texts(ann, NativeTableRow.class)).noneMatch(row -> row.contains("bob"));
        assertThat(texts(admin, NativeTableRow.class)).anyMatch(row -> row.contains("bob"));
    }

    @Test
    void aJumpThatAPluginBlocksOrTheBackendFailsSaysSo() {
        Store<Integer> guarded = Store.session("guarded", () -> 0).with(store -> new Extension<Integer>() {
            @Override
            public Object aroundAction(Action.Call call) {
                if (store.state().peek() == 2) {
                    throw new BackendException("It is down.", false, null);
                }
                return null;
            }
        });
        Tab tab = app.tab();
        Inspector inspector = inspect(tab, guarded);
        tab.run(() -> guarded.use().set(1));

        press(tab, "Before", 0);
        assertThat(tab.text(inspector)).contains("Nothing was changed. A plugin has blocked");

        tab.run(() -> guarded.use().set(2));
        press(tab, "Before", 0);
        assertThat(tab.text(inspector)).contains("Nothing was changed. It is down.");
    }
}
