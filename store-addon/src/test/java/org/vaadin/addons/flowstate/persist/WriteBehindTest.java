package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Task;

class WriteBehindTest {
    private static final Store<Board> AT_ONCE = Nodes.durable("board", Board.of(3));

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Backend backend = JdbcBackend.of(Flaky.memory());
    private final Flaky line = new Flaky(backend);
    private final Stores stores = nodes.start(line);

    private State<Board> behindBy(Duration delay) {
        return stores.use(
                Nodes.durable("board", Board.of(3), Durable.<Board>plugin().writeBehind(delay)));
    }

    private Board stored() {
        try (Stores fresh = nodes.start(backend)) {
            return fresh.use(AT_ONCE).peek();
        }
    }

    private static ListState<Task> tasks(State<Board> board) {
        return board.list(Board::tasks, Task::id);
    }

    @Test
    void manyWritesBecomeOneEntryWhenTheStoreEnds() {
        State<Board> board = behindBy(Duration.ofHours(1));

        IntStream.range(0, 1000).forEach(i -> board.at(Board::name).set("name " + i));
        assertThat(stored()).isEqualTo(Board.of(3));
        stores.close();

        assertThat(stored().name()).isEqualTo("name 999");
        assertThat(backend.read("board", 0)).hasSize(2);
    }

    @Test
    void writesGoOnThroughAnOutageAndAreStoredAfterIt() {
        State<Board> board = behindBy(Duration.ofMillis(10));
        try (Logs logs = new Logs()) {
            line.down = true;
            board.at(Board::name).set("offline");
            await().until(() -> logs.lines().stream().anyMatch(text -> text.contains("not stored yet")));
        }

        line.down = false;

        await().until(() -> stored().name().equals("offline"));
    }

    @Test
    void anAppendInDoubtIsNotMadeTwice() {
        State<Board> board = behindBy(Duration.ofMillis(10));
        line.nextAppend = append -> {
            assertThat(append.getAsBoolean()).isTrue();
            line.down = true;
            throw Flaky.cutOff();
        };
        try (Logs logs = new Logs()) {
            board.list(Board::tasks).add(Task.of(4));
            await().until(() -> logs.lines().stream().anyMatch(text -> text.contains("not stored yet")));
        }

        line.down = false;
        stores.close();

        assertThat(stored()).isEqualTo(Board.of(4));
    }

    @Test
    void anotherNodesEditsAreMergedByKey() {
        State<Board> board = behindBy(Duration.ofHours(1));
        tasks(board).item(3).at(Task::title).set("mine");

        tasks(nodes.start(backend).use(AT_ONCE)).removeKey(1);
        await().until(() -> board.peek().tasks().size() == 2);
        assertThat(tasks(board).item(3).peek().title()).isEqualTo("mine");

        line.down = true;
        tasks(nodes.start(backend).use(AT_ONCE)).removeKey(2);

        line.down = false;
        Engine.of(board.store()).destroy();

        assertThat(stored().tasks()).extracting(Task::title).containsExactly("mine");
    }

    @Test
    void manyUnsavedEditsSurviveAnotherNodesRemovingManyItemsBeforeThem() {
        Board start = Board.of(4000);
        List<Task> kept = start.tasks().subList(2000, 4000);
        UnaryOperator<List<Task>> finish = tasks -> tasks.stream()
                .map(task -> new Task(task.id(), task.title(), true))
                .toList();
        tasks(stores.use(Nodes.durable("board", start, Durable.<Board>plugin().writeBehind(Duration.ofHours(1)))))
                .set(finish.apply(start.tasks()));

        tasks(nodes.start(backend).use(AT_ONCE)).set(kept);
        stores.close();

        assertThat(stored().tasks()).isEqualTo(finish.apply(kept));
    }

    @Test
    void whatCannotBeStoredIsStillRefusedAtTheWrite() {
        State<String> text = stores.use(Nodes.durable(
                "text", "", Durable.plugin(Format.of(String.class).maxSize(100)).writeBehind(Duration.ofHours(1))));

        FormatTest.assertFails(Reason.TOO_BIG, "limit is 100", () -> text.set("x".repeat(100)));
    }

    record Booking(String guest, PatchTest.Strict days) {}

    @Test
    void unsavedChangesThatOnlyHoldTogetherSurviveAnotherNodesEdit() {
        Booking start = new Booking("", new PatchTest.Strict(1, 2));
        State<Booking> booking = stores.use(
                Nodes.durable("booking", start, Durable.<Booking>plugin().writeBehind(Duration.ofHours(1))));
        booking.at(Booking::days).set(new PatchTest.Strict(5, 6));

        nodes.start(backend)
                .use(Nodes.durable("booking", start))
                .at(Booking::guest)
                .set("Ann");
        stores.close();

        assertThat(nodes.start(backend).use(Nodes.durable("booking", start)).peek())
                .isEqualTo(new Booking("Ann", new PatchTest.Strict(5, 6)));
    }

    @Test
    void writesThatTogetherMakeAPatchPastTheLimitAreStored() {
        Board full = Board.of(20);
        int limit = Codec.of("full", Format.of(Board.class), full).write(full).length();
        Durable<Board> plugin = Durable.plugin(Format.of(Board.class).maxSize(limit));
        try (Stores stores = nodes.start(backend)) {
            State<Board> board =
                    stores.use(Nodes.durable("full", Board.of(0), plugin.writeBehind(Duration.ofHours(1))));
            full.tasks().forEach(board.list(Board::tasks, Task::id)::add);
        }

        assertThat(nodes.start(backend)
                        .use(Nodes.durable("full", Board.of(0), plugin))
                        .peek())
                .isEqualTo(full);
    }

    static class Shelf {
        private String name = "";
        private Set<String> tags = Set.of();

        String getName() {
            return name;
        }

        void setName(String name) {
            this.name = name;
        }

        Set<String> getTags() {
            return tags;
        }

        void setTags(Set<String> tags) {
            this.tags = tags;
        }
    }

    @Test
    void twoNodesEditsToOneBeanAndOneSetAreMerged() {
        Store<Shelf> direct = Nodes.durable("shelf", new Shelf());
        try (Stores stores = nodes.start(backend)) {
            stores.use(Nodes.durable(
                            "shelf", new Shelf(), Durable.<Shelf>plugin().writeBehind(Duration.ofHours(1))))
                    .at(Shelf::getTags)
                    .set(Set.of("ours"));
            State<Shelf> other = nodes.start(backend).use(direct);
            other.at(Shelf::getName).set("theirs");
            other.at(Shelf::getTags).set(Set.of("theirs"));
        }

        assertThat(nodes.start(backend).use(direct).peek())
                .extracting("name", "tags")
                .containsExactly("theirs", Set.of("theirs", "ours"));
    }

    private static StoreFamily<Integer, Integer> counters(Duration timeout) {
        return Store.family(Scope.APPLICATION, "counter", (Integer id) -> 0)
                .with(Durable.<Integer>plugin()
                        .writeBehind(Duration.ofMillis(10))
                        .timeout(timeout))
                .expireAfter(Duration.ofMillis(200));
    }

    @Test
    void aMemberWithUnsavedChangesOutlastsAnOutageWhileOthersExpireOnTime() {
        StoreFamily<Integer, Integer> counters = counters(Duration.ofSeconds(30));
        line.refusesAppends = true;
        List<State<Integer>> unsaved = IntStream.range(0, 6)
                .mapToObj(id -> {
                    State<Integer> member = stores.use(counters.member(id));
                    member.set(id + 1);
                    return member;
                })
                .toList();
        State<Integer> onlySeen = stores.use(counters.member(9));

        // Expiry runs on the thread of the application's hooks, so nothing is holding that up.
        await().atMost(Duration.ofSeconds(25)).until(() -> onlySeen.store().isDestroyed());
        assertThat(unsaved).noneMatch(member -> member.store().isDestroyed());

        line.refusesAppends = false;
        await().until(() -> unsaved.stream().allMatch(member -> member.store().isDestroyed()));
        assertThat(IntStream.range(0, 6)
                        .map(id -> stores.use(counters.member(id)).peek()))
                .containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void closingInAnOutageTakesOneTimeoutForAllAndSaysWhatIsLost() {
        StoreFamily<Integer, Integer> counters = counters(Duration.ofSeconds(1));
        line.refusesAppends = true;
        IntStream.range(0, 40).forEach(id -> stores.use(counters.member(id)).set(1));

        try (Logs logs = new Logs()) {
            CompletableFuture<Void> closing = CompletableFuture.runAsync(stores::close);
            // One after another they would take 40 seconds.
            await().atMost(Duration.ofSeconds(30)).until(closing::isDone);
            assertThat(logs.lines())
                    .filteredOn(text -> text.contains("They are lost"))
                    .hasSize(40);
        }
    }

    @Test
    void closingRidesOutAShortOutage() {
        State<Board> board = behindBy(Duration.ofHours(1));
        board.at(Board::name).set("last word");
        line.nextAppend = append -> {
            throw new BackendException("it is restarting.", false, null);
        };

        stores.close();

        assertThat(stored().name()).isEqualTo("last word");
    }

    @Test
    void aMemberThatIsDestroyedInAnOutageIsStillStoredAfterIt() {
        StoreFamily<Integer, Integer> counters = counters(Duration.ofSeconds(1));
        line.refusesAppends = true;
        stores.use(counters.member(1)).set(5);

        stores.destroy(counters.member(1));
        line.refusesAppends = false;

        await().until(() -> stores.use(counters.member(1)).peek() == 5);
    }

    @Test
    void erasingAStoreTakesItsUnsavedChangesToo() {
        State<Board> board = behindBy(Duration.ofHours(1));
        board.at(Board::name).set("private");

        StoredData.in(line).delete("board");
        stores.close();

        assertThat(board.peek()).isEqualTo(Board.of(3));
        assertThat(backend.read("board", 0)).isEmpty();
    }

    @Test
    void aMemberThatIsNotStoredYetIsListedSoThatErasingFindsIt() {
        StoreFamily<String, String> notes = Store.family(Scope.APPLICATION, "notes", (String user) -> "")
                .with(Durable.<String>plugin().writeBehind(Duration.ofHours(1)));
        stores.use(notes.member("ann")).set("private");
        stores.use(notes.member("bob"));
        StoredData data = StoredData.in(line);

        assertThat(data.names("notes")).containsExactly("notes/\"ann\"");
        assertThat(data.names("other")).isEmpty();
        data.namesWithKey("ann").forEach(data::delete);
        stores.close();

        assertThat(data.names()).isEmpty();
    }

    enum Size {
        SMALL,
        LARGE
    }

    @Test
    void aStoreThatCannotReadItsLogAcceptsNoWriteThatItCouldNotStore() {
        State<Size> size = stores.use(
                Nodes.durable("size", Size.SMALL, Durable.<Size>plugin().writeBehind(Duration.ofHours(1))));
        Nodes.append(backend, "size", "{\"format\":1,\"schema\":1,\"state\":\"HUGE\"}");
        StoredData.in(line).export("size");

        assertThatThrownBy(() -> size.set(Size.LARGE))
                .isInstanceOf(FormatException.class)
                .hasMessageContainingAll("[SMALL, LARGE]", "later release");

        Nodes.append(backend, "size", "{\"format\":1,\"schema\":1,\"state\":\"SMALL\"}");
        StoredData.in(line).export("size");
        assertThat(size.set(Size.LARGE)).isTrue();
    }
}
