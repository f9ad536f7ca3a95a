package org.vaadin.addons.flowstate.persist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.browser.StorageException.Reason;
import org.vaadin.addons.flowstate.plugin.Preset;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** What becomes of an entry and a state that have both moved on. */
class MergingTest {
    private static final List<Reason> ERRORS = new CopyOnWriteArrayList<>();

    @RegisterExtension
    final App app = new App();

    private FakePage page;

    @BeforeEach
    void openPage() {
        ERRORS.clear();
        page = new FakePage(app.tab());
    }

    private <T> State<T> opened(T initial) {
        return opened(Store.ui("merged", () -> initial));
    }

    private <T> State<T> opened(Store<T> store) {
        State<T> state =
                page.tab.call(store.with(BrowserStorage.<T>local().onError(error -> ERRORS.add(error.reason())))::use);
        page.only("open");
        return state;
    }

    static class Settings {
        private long id;
        private String theme = "light";
        private int size = 1;
        private int doubled = 2;
        private List<Task> tasks = List.of();
        private Settings inner;

        long getId() {
            return id;
        }

        String getTheme() {
            return theme;
        }

        void setTheme(String theme) {
            this.theme = theme;
        }

        int getSize() {
            return size;
        }

        void setSize(int size) {
            this.size = size;
            doubled = 2 * size;
        }

        int getDoubled() {
            return doubled;
        }

        List<Task> getTasks() {
            return tasks;
        }

        void setTasks(List<Task> tasks) {
            this.tasks = tasks;
        }

        Settings getInner() {
            return inner;
        }

        void setInner(Settings inner) {
            this.inner = inner;
        }
    }

    @Test
    void aWriteToABeanBeforeTheLoadKeepsItsOtherStoredProperties() {
        Settings initial = new Settings();
        initial.setInner(new Settings());
        State<Settings> settings = opened(initial);
        page.tab.run(() -> settings.at(Settings::getInner).at(Settings::getSize).set(3));

        page.holds("{\"id\":7,\"theme\":\"dark\",\"inner\":{\"theme\":\"sepia\"}}", "x.1");

        assertThat(settings.get())
                .extracting("id", "theme", "inner.theme", "inner.size", "inner.doubled")
                .containsExactly(7L, "dark", "sepia", 3, 6);
        assertThat(ERRORS).isEmpty();
    }

    @Test
    void editsThatCrossInABeanAreMergedByPropertyAndByKey() {
        State<Settings> settings = opened(new Settings());
        ListState<Task> tasks = settings.list(Settings::getTasks, Task::id);
        page.holds("{\"tasks\":[{\"id\":1,\"title\":\"t1\"},{\"id\":2,\"title\":\"t2\"}]}", "x.1");
        page.tab.run(() -> tasks.item(2).at(Task::title).set("mine"));
        page.only("write");

        page.holds("{\"theme\":\"dark\",\"tasks\":[{\"id\":2,\"title\":\"t2\"}]}", "x.2", "x.1");

        assertThat(settings.get().getTheme()).isEqualTo("dark");
        assertThat(tasks.get()).containsExactly(new Task(2, "mine", false));
        assertThat(page.only("write").get("text")).contains("/tasks/0/title").doesNotContain("dark");
    }

    @Test
    void aBeanThatNoSettersLeadToIsAnotherOneAndWinsWhole() {
        State<Settings> settings = opened(new Settings());
        Settings another = new Settings();
        another.id = 9;
        page.tab.run(() -> settings.set(another));

        page.holds("{\"id\":7,\"theme\":\"dark\"}", "x.1");

        assertThat(settings.get()).extracting("id", "theme").containsExactly(9L, "light");
    }

    @Test
    void anItemAddedBeforeTheLoadComesLast() {
        State<Board> board = opened(Board.of(0));
        ListState<Task> tasks = board.list(Board::tasks, Task::id);
        page.tab.run(() -> tasks.add(new Task(99, "mine", false)));

        page.holds("{\"tasks\":[{\"id\":0},{\"id\":1},{\"id\":2},{\"id\":3}]}", "x.1");

        assertThat(tasks.keys().get()).containsExactly(0, 1, 2, 3, 99);
    }

    @Test
    void aReloadTakesInWhatTheEntryHasNowAndKeepsUnsavedEdits() {
        State<Settings> settings = opened(new Settings());
        BrowserStorage storage = BrowserStorage.of(settings);
        List<Boolean> heard = new ArrayList<>();
        page.tab.run(() -> storage.loaded().subscribe(heard::add));
        page.holds("{\"theme\":\"dark\"}", "x.1");

        page.tab.run(storage::reload);
        page.only("look");
        page.tab.run(() -> settings.at(Settings::getSize).set(3));
        page.holds("{\"theme\":\"sepia\"}", "x.1");

        assertThat(heard).containsExactly(true, false, true);
        assertThat(settings.get()).extracting("theme", "size").containsExactly("sepia", 3);
    }

    record Tags(Set<String> tags) {}

    @Test
    void setsAreMergedByWhatWasAddedAndRemoved() {
        State<Tags> tags = opened(new Tags(Set.of()));
        page.tab.run(() -> tags.set(new Tags(Set.of("early"))));

        page.holds("{\"tags\":[\"a\",\"b\"]}", "x.1");
        assertThat(tags.get().tags()).containsExactly("a", "b", "early");

        page.tab.run(() -> tags.set(new Tags(new TreeSet<>(Set.of("b", "both", "early")))));
        page.holds("{\"tags\":[\"a\",\"both\",\"theirs\"]}", "x.2", "x.1");
        assertThat(tags.get().tags()).containsExactly("both", "theirs", "early");
    }

    @Test
    void moreEditsThanOnePatchHoldsAreStillMerged() {
        State<Board> board = opened(Board.of(0));
        page.tab.run(() -> board.at(Board::tasks).set(Board.of(10_001).tasks()));

        page.holds("{\"name\":\"stored\"}", "x.1");

        assertThat(board.get().name()).isEqualTo("stored");
        assertThat(board.get().tasks()).hasSize(10_001);
    }

    record Recent(List<String> items) {
        Recent {
            if (items.size() > 2) {
                throw new IllegalArgumentException("At most two");
            }
        }
    }

    @Test
    void anEditThatTheConstructorRejectsOnTopOfTheEntryIsDroppedAndTold() {
        State<Recent> recent = opened(new Recent(List.of()));
        page.tab.run(() -> recent.list(Recent::items).add("early"));

        page.holds("{\"items\":[\"a\",\"b\"]}", "x.1");

        assertThat(recent.get().items()).containsExactly("a", "b");
        assertThat(ERRORS).containsExactly(Reason.CONFLICT);
        assertThat(page.take()).isEmpty();
    }

    @Test
    void soIsOneThatAGuardRefusesThere() {
        State<Tags> tags = opened(Store.ui("guarded", () -> new Tags(Set.of()))
                .with(Preset.at(Tags::tags).refuse(all -> all.contains("a") && all.contains("early"), "Not both")));
        page.tab.run(() -> tags.set(new Tags(Set.of("early"))));

        page.holds("{\"tags\":[\"a\"]}", "x.1");

        assertThat(tags.get().tags()).containsExactly("a");
        assertThat(ERRORS).containsExactly(Reason.CONFLICT);
    }

    @Test
    void anEntryThatIsRefusedByItselfLeavesTheEditAndIsKeptAside() {
        State<Tags> tags = opened(Store.ui("guarded", () -> new Tags(Set.of()))
                .with(Preset.at(Tags::tags).refuse(all -> all.contains("a"), "No a")));
        page.tab.run(() -> tags.set(new Tags(Set.of("early"))));

        page.holds("{\"tags\":[\"a\"]}", "x.1");

        assertThat(tags.get().tags()).containsExactly("early");
        assertThat(ERRORS).containsExactly(Reason.REFUSED);
        assertThat(page.only("write").get("keep")).isEqualTo("true");
    }

    record Columns(Map<String, Integer> widths) {
        static Columns initial() {
            return new Columns(new LinkedHashMap<>(new TreeMap<>(Map.of("a", 1, "b", 1))));
        }
    }

    @Test
    void aMapLoadsInItsStoredOrderAndIsNotSavedBack() {
        State<Columns> columns = opened(Columns.initial());

        page.holds("{\"widths\":{\"b\":2,\"a\":1}}", "x.1");

        assertThat(columns.get().widths()).containsExactly(Map.entry("b", 2), Map.entry("a", 1));
        assertThat(page.take()).isEmpty();
    }

    @Test
    void aMapThatWasEditedBeforeTheLoadTakesTheStoredOrderToo() {
        State<Columns> columns = opened(Columns.initial());
        page.tab.run(() -> columns.at(Path.root().at(Columns::widths).child(new Path.Entry("a")))
                .set(5));

        page.holds("{\"widths\":{\"b\":1,\"a\":1}}", "x.1");

        assertThat(columns.get().widths()).containsExactly(Map.entry("b", 1), Map.entry("a", 5));
        assertThat(page.only("write").get("text")).contains("{\"b\":1,\"a\":5}");
    }
}
