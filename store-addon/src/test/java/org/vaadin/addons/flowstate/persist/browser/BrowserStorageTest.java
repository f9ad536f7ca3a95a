package org.vaadin.addons.flowstate.persist.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.browser.FakePage.Call;
import org.vaadin.addons.flowstate.persist.browser.StorageException.Reason;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.PageChannel;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.StoreProvider;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;
import tools.jackson.databind.node.ObjectNode;

/** The server's half. With the real script in a real browser, see the browser tests. */
class BrowserStorageTest {
    record Prefs(String theme, int page, List<Task> tasks, String token) implements Serializable {}

    private static final Prefs INITIAL = new Prefs("light", 1, List.of(), "");
    private static final Format<Prefs> FORMAT =
            Format.of(Prefs.class).exclude(Path.root().at(Prefs::token));
    private static final List<Reason> ERRORS = new CopyOnWriteArrayList<>();
    private static final AtomicReference<String> USER = new AtomicReference<>();
    private static final BrowserPlugin<Prefs> LOCAL = stored(FORMAT);
    private static final Store<Prefs> PREFS = Store.ui("prefs", () -> INITIAL).with(LOCAL);
    private static final Store<Prefs> SHARED =
            Store.session("shared", () -> INITIAL).with(LOCAL);
    private static final String TWO_TASKS = "[{\"id\":1,\"title\":\"t1\"},{\"id\":2,\"title\":\"t2\"}]";

    @RegisterExtension
    final App app = new App();

    private FakePage page;

    private static BrowserPlugin<Prefs> stored(Format<Prefs> format) {
        return BrowserStorage.local(format)
                .onError(error -> ERRORS.add(UI.getCurrent() == null ? null : error.reason()));
    }

    @BeforeEach
    void openPage() {
        ERRORS.clear();
        USER.set(null);
        page = new FakePage(app.tab());
    }

    private State<Prefs> opened(Store<Prefs> store) {
        State<Prefs> prefs = page.tab.call(store::use);
        page.only("open");
        return prefs;
    }

    /** Loaded, with one whole save behind it. */
    private State<Prefs> saved(Store<Prefs> store) {
        State<Prefs> prefs = opened(store);
        page.report(Map.of());
        turnTo(prefs, 2);
        page.confirm(page.only("write"));
        return prefs;
    }

    private void turnTo(State<Prefs> prefs, int number) {
        page.tab.run(() -> prefs.at(Prefs::page).set(number));
    }

    @Test
    void writesBeforeTheLoadAreKeptOnTopOfItAndSavedOnlyThen() {
        State<Prefs> prefs = opened(PREFS);
        turnTo(prefs, 3);
        assertThat(page.take()).isEmpty();
        assertThat(BrowserStorage.of(prefs).loaded().get()).isFalse();

        page.holds("{\"theme\":\"dark\",\"page\":9}", "x.1");

        assertThat(prefs.get()).isEqualTo(new Prefs("dark", 3, List.of(), ""));
        assertThat(BrowserStorage.of(prefs).loaded().get()).isTrue();
        assertThat(page.only("write").get("text")).contains("\"dark\"", "\"page\":3");
    }

    @Test
    void whatIsLoadedHasItsOwnOriginAndIsNotSavedBack() {
        List<String> origins = new ArrayList<>();
        State<Prefs> prefs = opened(PREFS);
        prefs.store().listen(commit -> origins.add(commit.origin()));

        page.holds("{\"theme\":\"dark\",\"page\":9}", "x.1");

        assertThat(origins).containsExactly("browser");
        assertThat(page.take()).isEmpty();
    }

    @Test
    void anEditToOneOfManyItemsIsSavedAsThatEdit() {
        State<Prefs> prefs = saved(PREFS);
        ListState<Task> tasks = prefs.list(Prefs::tasks, Task::id);
        page.tab.run(() -> tasks.set(Board.of(2000).tasks()));
        page.take();

        page.tab.run(() -> {
            tasks.item(1000).at(Task::done).set(true);
            tasks.move(0, 1999);
        });

        assertThat(page.only("write").get("text")).contains("\"move\"", "/done").hasSizeLessThan(250);
    }

    @Test
    void aPartThatIsLeftOutIsNeitherSavedNorLoaded() {
        State<Prefs> prefs = saved(PREFS);
        page.tab.run(() -> prefs.at(Prefs::token).set("secret"));
        assertThat(page.take()).isEmpty();

        page.holds("{\"theme\":\"dark\",\"token\":\"forged\"}", "x.1");

        assertThat(prefs.get()).isEqualTo(new Prefs("dark", 2, List.of(), "secret"));
    }

    @Test
    void anEditThatCrossesAnotherTabsRemovalFindsItsItemAndWakesNobodyElse() {
        State<Prefs> prefs = opened(PREFS);
        ListState<Task> tasks = prefs.list(Prefs::tasks, Task::id);
        page.holds("{\"tasks\":" + TWO_TASKS.replace("\"}", "\",\"done\":false}") + "}", "x.1");
        page.tab.run(() -> tasks.item(2).at(Task::title).set("mine"));
        page.only("write");
        Reader<Task> second = Reader.of(tasks.item(2));
        List<Change> changes = new ArrayList<>();
        prefs.store().listen(commit -> changes.addAll(commit.changes()));

        page.report(Map.of(
                "lineage", List.of("x.2", "x.1"),
                "known", "x.1",
                "patches",
                        List.of("{\"format\":1,\"schema\":1,\"patch\":[{\"op\":\"remove\",\"path\":\"/tasks/0\"}]}")));

        assertThat(tasks.get()).containsExactly(new Task(2, "mine", false));
        assertThat(changes).singleElement().isInstanceOf(Change.Remove.class);
        assertThat(second.take()).isEmpty();
        Call again = page.only("write");
        assertThat(again.get("from")).isEqualTo("x.2");
        assertThat(again.get("text")).contains("/tasks/0/title");
    }

    @Test
    void aSaveThatAnotherTabOverwroteIsMadeAgain() {
        State<Prefs> prefs = opened(PREFS);
        page.holds("{}", "x.1");
        turnTo(prefs, 5);
        page.confirm(page.only("write"));

        page.holds("{\"theme\":\"dark\",\"page\":1}", "x.2", "x.1");

        assertThat(prefs.get()).isEqualTo(new Prefs("dark", 5, List.of(), ""));
        assertThat(page.only("write").get("text")).contains("/page");
    }

    @Test
    void aFirstSaveThatAnotherTabsFirstSaveOverwroteIsMadeAgain() {
        State<Prefs> prefs = saved(PREFS);

        page.holds("{\"theme\":\"dark\",\"page\":1}", "x.1");

        assertThat(prefs.get()).isEqualTo(new Prefs("dark", 2, List.of(), ""));
        assertThat(page.only("write").get("text")).contains("/page");
    }

    @Test
    void dataOfAnEarlierSchemaIsMigrated() {
        Format<Prefs> second = FORMAT.version(2, json -> ((ObjectNode) json).set("theme", json.get("colour")));
        State<Prefs> prefs = opened(Store.ui("migrated", () -> INITIAL).with(stored(second)));

        page.holds("{\"colour\":\"dark\"}", "x.1");

        assertThat(prefs.get().theme()).isEqualTo("dark");
    }

    @Test
    void aLoadThatWasUnderWayDoesNotUndoAClear() {
        State<Prefs> prefs = opened(PREFS);
        page.tab.run(BrowserStorage.of(prefs)::clear);
        page.only("clear");

        page.holds("{\"theme\":\"dark\"}", "x.1");
        page.report(Map.of("cleared", true));

        assertThat(prefs.get()).isEqualTo(INITIAL);
        assertThat(BrowserStorage.of(prefs).loaded().get()).isTrue();
        assertThat(page.take()).isEmpty();
    }

    @Test
    void anotherThreadCanClear() {
        State<Prefs> prefs = saved(PREFS);
        BrowserStorage.of(prefs).clear();

        page.only("clear");
        assertThat(prefs.get()).isEqualTo(INITIAL);
    }

    @Test
    void aKeyedListWithARepeatedKeyIsDamagedAndKeptAside() {
        State<Prefs> prefs = opened(PREFS);
        prefs.list(Prefs::tasks, Task::id).keys().get();

        page.holds("{\"tasks\":" + TWO_TASKS.replace("2", "1") + "}", "x.1");

        assertThat(ERRORS).containsExactly(Reason.DAMAGED);
        assertThat(prefs.get()).isEqualTo(INITIAL);
        assertThat(page.take()).isEmpty();
        turnTo(prefs, 2);
        assertThat(page.only("write").get("keep")).isEqualTo("true");
    }

    @Test
    void aReportOfTheWrongShapeDoesNoHarm() {
        State<Prefs> prefs = opened(PREFS);

        page.report(Map.of("lineage", List.of(7, Map.of(), "y".repeat(1000)), "text", 5, "known", true, "patches", 1));

        assertThat(ERRORS).containsExactly(Reason.DAMAGED);
        assertThat(prefs.get()).isEqualTo(INITIAL);
    }

    @Test
    void aSaveThatFindsNoRoomIsToldOnceAndTriedAgainWithTheNextChange() {
        State<Prefs> prefs = opened(PREFS);
        page.report(Map.of());
        for (int number : List.of(2, 3)) {
            turnTo(prefs, number);
            page.report(Map.of("failure", "full", "failed", page.only("write").get("to"), "patches", List.of()));
            assertThat(page.take()).isEmpty();
        }

        assertThat(ERRORS).containsExactly(Reason.FULL);
        assertThat(prefs.get().page()).isEqualTo(3);
    }

    @Test
    void withoutAListenerAStateThatIsTooBigIsLogged() {
        State<Prefs> prefs = opened(Store.ui("small", () -> INITIAL).with(BrowserStorage.local(FORMAT.maxSize(20))));
        page.report(Map.of());
        try (Logs logs = new Logs()) {
            turnTo(prefs, 2);

            assertThat(page.take()).isEmpty();
            assertThat(logs.lines())
                    .singleElement()
                    .asString()
                    .contains("WARN Cannot save store 'small' in localStorage", "limit is 20");
        }
    }

    @Test
    @Timeout(30)
    void aBackgroundWriterNeverWaitsForTheSessionAndItsWritesGoAsOne() {
        State<Prefs> prefs = saved(PREFS);

        page.tab.run(() -> CompletableFuture.runAsync(
                        () -> IntStream.rangeClosed(1, 20_000).forEach(prefs.at(Prefs::page)::set),
                        task -> Thread.ofVirtual()
                                .inheritInheritableThreadLocals(false)
                                .start(task))
                .join());

        List<Call> calls = await().until(page::take, taken -> !taken.isEmpty());
        assertThat(calls)
                .singleElement()
                .satisfies(write -> assertThat(write.get("text")).contains("20000"));
    }

    @Test
    void aPageThatDoesNotAnswerIsSentOnlySoManySaves() {
        State<Prefs> prefs = saved(PREFS);
        IntStream.rangeClosed(3, 200).forEach(number -> turnTo(prefs, number));
        List<Call> calls = page.take();
        assertThat(calls).hasSize(PageChannel.WINDOW);

        page.confirm(calls.stream()
                .filter(call -> !call.get("confirm").equals("0"))
                .findFirst()
                .orElseThrow());

        assertThat(page.only("write").get("text")).contains("200");
    }

    @Test
    void aSessionStoreSavesOnceThroughTheTabThatWrote() {
        State<Prefs> prefs = opened(SHARED);
        page.report(Map.of());
        FakePage other = new FakePage(page.tab.user().tab());
        other.tab.run(SHARED::use);
        other.openEmpty();

        turnTo(prefs, 2);
        page.only("write");
        assertThat(other.take()).isEmpty();

        page.tab.close();
        prefs.at(Prefs::page).set(3);
        await().until(other::take, calls -> calls.size() == 1);
    }

    @Test
    void aTabStoreSavesWhatAReloadCutOff() {
        Store<Prefs> draft = Store.tab("draft", () -> INITIAL).with(BrowserStorage.session(FORMAT));
        page = new FakePage(page.tab.user().tab("window"));
        State<Prefs> prefs = opened(draft);
        page.report(Map.of());
        turnTo(prefs, 2);
        page.tab.close();

        page = new FakePage(page.tab.user().tab("window"));
        opened(draft);
        page.report(Map.of());

        assertThat(prefs.get().page()).isEqualTo(2);
        assertThat(page.only("write").get("text")).contains("\"page\":2");
    }

    @Test
    void whenTheUserChangesNothingOfTheLastOneIsShownOrSaved() {
        Store<Prefs> own = Store.session("own", () -> INITIAL).with(LOCAL.perUser(USER::get));
        USER.set("ann@example.com");
        State<Prefs> prefs = page.tab.call(own::use);
        String anns = page.only("open").get("key");

        USER.set("bob");
        page.holds("{\"theme\":\"late answer for ann\"}", "x.1");
        String bobs = page.only("open").get("key");
        assertThat(prefs.get()).isEqualTo(INITIAL);
        page.holds("{\"theme\":\"bob's\"}", "y.1");

        USER.set(null);
        page.tab.run(own::use);

        assertThat(prefs.get()).isEqualTo(INITIAL);
        assertThat(BrowserStorage.of(prefs).loaded().get()).isFalse();
        assertThat(page.openEmpty()).isEqualTo("flowstate:/own");
        assertThat(page.take()).isEmpty();
        assertThat(anns).matches("flowstate:/own@[0-9a-f]{32}");
        assertThat(bobs).isEqualTo("flowstate:/own@81b637d8fcd2c6da6359e6963113a117");
    }

    @Test
    void theNextUsersWriteInAnOpenPageDoesNotReachTheLastOnesEntry() {
        USER.set("ann");
        State<Prefs> prefs = saved(Store.ui("own", () -> INITIAL).with(LOCAL.perUser(USER::get)));

        USER.set("bob");
        turnTo(prefs, 7);

        page.only("open");
        assertThat(prefs.get()).isEqualTo(INITIAL);
    }

    @Test
    void eachMemberOfAFamilyHasAKeyOfItsOwn() {
        StoreFamily<Object, Prefs> family =
                Store.family(Scope.UI, "a doc", key -> INITIAL).with(LOCAL);

        page.tab.run(() -> List.of(7, "x/y@z", Task.of(1)).forEach(family::use));

        assertThat(page.take())
                .map(open -> open.get("key"))
                .containsExactly(
                        "flowstate:/a+doc:7",
                        "flowstate:/a+doc:x%2Fy%40z",
                        "flowstate:/a+doc:%7B%22id%22%3A1%2C%22title%22%3A%22t1%22%2C%22done%22%3Afalse%7D");
    }

    @Test
    void aMembersKeyIsNotThatOfAStoreUnderAContextPathOrWithAnyName() {
        page.tab.run(() -> Store.family(Scope.UI, "shop", (String key) -> INITIAL)
                .with(LOCAL)
                .use("cart"));
        String member = page.only("open").get("key");
        page.tab.run(Store.ui("shop:cart", () -> INITIAL).with(LOCAL)::use);

        assertThat(member).isNotIn("flowstate:/shop/cart", page.only("open").get("key"));
    }

    @Test
    void aStoreThatIsUsedOnlyThroughHooksLoadsToo() {
        Hook<String> inner =
                Hook.session("inner", h -> h.use(SHARED).at(Prefs::theme).get());
        Hook<String> outer = Hook.tab("outer", h -> h.use(inner).get());
        Span label = page.tab.label(outer::use);
        page.only("open");

        page.holds("{\"theme\":\"dark\"}", "x.1");

        assertThat(page.tab.text(label)).isEqualTo("dark");
    }

    @Test
    void soDoesOneThatAHookFirstUsesInALaterRun() {
        State<Boolean> wanted = State.of(false);
        Hook<Boolean> hook =
                Hook.session("later", h -> wanted.get() && h.use(SHARED).get() != null);
        page.tab.run(hook::use);

        page.tab.run(() -> wanted.set(true));

        page.only("open");
    }

    @Test
    void aProvidersOwnCopyIsNotStored() {
        for (Store<Prefs> store : List.of(PREFS, SHARED)) {
            StoreProvider provider = page.tab.show(() -> new StoreProvider().provide(store));
            State<Prefs> copy = page.tab.call(() -> store.use(provider));
            turnTo(copy, 2);

            assertThat(page.take()).isEmpty();
            assertThat(BrowserStorage.of(copy).loaded().get()).isTrue();
        }
    }

    @Test
    void storesThatNoOneBrowserOrTabOwnsAreRefused() {
        assertThatThrownBy(() ->
                        app.stores().use(Store.application("all", () -> INITIAL).with(LOCAL)))
                .hasMessageContainingAll("'all'", "no one browser");
        assertThatThrownBy(() -> State.of(INITIAL, LOCAL)).hasMessageContaining("no one browser");
        assertThatThrownBy(() -> page.tab.run(Store.session("s", () -> INITIAL).with(BrowserStorage.session())::use))
                .hasMessageContaining("make it a tab store");
        assertThatThrownBy(() -> page.tab.run(PREFS.with(LOCAL)::use)).hasMessageContaining("already kept");
        assertThatThrownBy(() -> BrowserStorage.of(State.of(1)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("BrowserStorage.local()");
    }

    @Test
    void sweepingTheUiDoesNotEndTheStorageAndDestroyingTheStoreDoes() {
        State<Prefs> prefs = saved(PREFS);
        page.tab.run(() -> page.tab.ui().getElement().removeAllChildren());
        page.only("open");

        page.tab.run(() -> app.stores().destroy(PREFS));

        assertThat(prefs.store().isDestroyed()).isTrue();
        assertThat(page.tab.call(() -> page.tab.ui().getElement().getOuterHTML()))
                .doesNotContain("flowstate-storage");
    }

    @Test
    void aRestoredSessionTakesUpWhatWasSavedAfterItsBytesWereWritten() {
        State<Prefs> prefs = saved(SHARED);
        byte[] bytes = page.tab.user().save();
        turnTo(prefs, 3);
        Call later = page.only("write");

        page = new FakePage(app.restore(bytes).tabs().getFirst());
        page.only("open");
        page.holds("{\"page\":3}", later.get("to"), later.get("from"));
        State<Prefs> restored = page.tab.call(SHARED::use);

        assertThat(restored.get().page()).isEqualTo(3);
        turnTo(restored, 4);
        assertThat(page.only("write").get("to")).isNotEqualTo(later.get("to"));
    }
}
