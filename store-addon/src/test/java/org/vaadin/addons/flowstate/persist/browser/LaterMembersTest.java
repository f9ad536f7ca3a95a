package org.vaadin.addons.flowstate.persist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.browser.FakePage.Call;
import org.vaadin.addons.flowstate.persist.browser.StorageException.Reason;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An entry that another release wrote, which has components that this one lacks. */
class LaterMembersTest {
    record Item(int id, String title) implements Serializable {}

    record Prefs(String theme, List<Item> items, String token) implements Serializable {}

    private static final List<Reason> ERRORS = new CopyOnWriteArrayList<>();
    private static final Store<Prefs> PREFS = Store.ui("prefs", () -> new Prefs("light", List.of(), ""))
            .with(BrowserStorage.local(
                            Format.of(Prefs.class).exclude(Path.root().at(Prefs::token)))
                    .onError(error -> ERRORS.add(error.reason())));
    private static final String LATER =
            "{'theme':'dark','font':'serif','items':[{'id':1,'title':'a','due':5},{'id':2,'title':'b','due':6}]}";

    @RegisterExtension
    final App app = new App();

    private FakePage page;
    private State<Prefs> prefs;
    private ListState<Item> items;

    @BeforeEach
    void open() {
        ERRORS.clear();
        page = new FakePage(app.tab());
        prefs = page.tab.call(PREFS::use);
        items = prefs.list(Prefs::items, Item::id);
        page.only("open");
    }

    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    private void holds(String state, String... lineage) {
        page.holds(json(state).toString(), lineage);
    }

    private JsonNode saved(Runnable edit) {
        page.tab.run(edit);
        return json(page.only("write").get("text"));
    }

    private JsonNode savedTheme(String theme) {
        return saved(() -> prefs.at(Prefs::theme).set(theme));
    }

    @Test
    void theFirstSaveKeepsThemAndDropsOnlyWhatThisReleaseLeavesOut() {
        holds(LATER.replace("'font'", "'token':'secret','font'"), "x.1");

        assertThat(savedTheme("blue").path("state")).isEqualTo(json(LATER.replace("dark", "blue")));
    }

    @Test
    void anEditThatLeavesThemAloneStillTravelsAsAPatch() {
        holds(LATER, "x.1");
        savedTheme("blue");

        assertThat(saved(() -> items.item(2).at(Item::title).set("c")).path("patch"))
                .hasSize(1);
    }

    @Test
    void theyStayWithAnItemWhenOthersComeAndGo() {
        holds(LATER, "x.1");
        savedTheme("blue");
        saved(() -> items.removeKey(1));
        page.tab.run(() -> items.add(new Item(3, "new")));
        Call last = page.only("write");
        page.report(Map.of(
                "lineage",
                List.of(last.get("to")),
                "known",
                last.get("to"),
                "patches",
                List.of(),
                "failure",
                "misfit"));

        assertThat(savedTheme("red").path("state"))
                .isEqualTo(
                        json(
                                "{'theme':'red','font':'serif','items':[{'id':2,'title':'b','due':6},{'id':3,'title':'new'}]}"));
    }

    @Test
    void oneThatAnotherTabsPatchBringsIsKept() {
        holds("{'theme':'dark','items':[]}", "x.1");
        String item = "{'id':1,'title':'a','due':5}";
        JsonNode patch = json("{'format':1,'schema':1,'patch':[{'op':'add','path':'/items/0','value':" + item + "}]}");

        page.report(Map.of("lineage", List.of("x.2", "x.1"), "known", "x.1", "patches", List.of(patch.toString())));
        page.only("look");
        holds("{'theme':'dark','items':[" + item + "]}", "x.2", "x.1");

        assertThat(savedTheme("blue").at("/state/items/0")).isEqualTo(json(item));
    }

    @Test
    void theyOutliveASaveThatFailedAndItsErrorIsTold() {
        holds(LATER, "x.1");
        page.tab.run(() -> items.removeKey(1));
        Call failed = page.only("write");

        page.report(Map.of(
                "lineage",
                List.of("x.1"),
                "known",
                "x.1",
                "patches",
                List.of(),
                "failure",
                "full",
                "failed",
                failed.get("to")));
        page.only("look");
        holds(LATER, "x.1");
        assertThat(page.take()).isEmpty();
        page.report(Map.of("lineage", List.of("x.1"), "known", "x.1", "patches", List.of(), "failure", "misfit"));

        assertThat(ERRORS).containsExactly(Reason.FULL);
        assertThat(savedTheme("red").path("state"))
                .isEqualTo(json("{'theme':'red','font':'serif','items':[{'id':2,'title':'b','due':6}]}"));
    }

    @Test
    void theyGoWhenTheEntryIsCleared() {
        holds(LATER, "x.1");
        page.tab.run(BrowserStorage.of(prefs)::clear);
        page.only("clear");
        page.report(Map.of("cleared", true));

        assertThat(savedTheme("blue").path("state")).isEqualTo(json("{'theme':'blue','items':[]}"));
    }

    @Test
    void theyStayInASetThoughAPatchWouldReplaceItWhole() {
        record Pins(Set<Item> items) implements Serializable {}
        State<Pins> pins =
                page.tab.call(Store.ui("pins", () -> new Pins(Set.of())).with(BrowserStorage.local())::use);
        page.only("open");
        holds("{'items':[{'id':1,'title':'a','due':5}]}", "x.1");
        saved(() -> pins.set(new Pins(Set.of(new Item(1, "a"), new Item(2, "b")))));

        assertThat(saved(() -> pins.set(new Pins(Set.of(new Item(1, "a"))))).path("state"))
                .isEqualTo(json("{'items':[{'id':1,'title':'a','due':5}]}"));
    }
}
