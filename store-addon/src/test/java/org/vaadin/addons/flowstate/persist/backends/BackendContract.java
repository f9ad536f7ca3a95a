package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.Backend.Entry;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.Everything;
import org.vaadin.addons.flowstate.persist.Flaky;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.StoredData;
import org.vaadin.addons.flowstate.persist.internal.log.StoreLog;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

/** What every backend must do, by itself and under durable stores. */
abstract class BackendContract {

    @RegisterExtension
    final Nodes nodes = new Nodes();

    String name;

    @BeforeEach
    void chooseName() {
        name = "store-" + UUID.randomUUID();
    }

    /** The backend as node 0, 1 or 2 reaches it. */
    abstract Backend backend(int node);

    private static Entry entry(long version) {
        return new Entry(version, 100 + version, version == 1 ? 0 : 99 + version, "data 🎉 '" + version);
    }

    void fill(int entries) {
        IntStream.rangeClosed(1, entries)
                .forEach(i -> assertThat(backend(0).append(name, entry(i))).isTrue());
    }

    @Test
    void anAppendSucceedsOnlyAtTheHead() {
        assertThat(backend(0).append(name, entry(2))).isFalse();
        fill(3);

        assertThat(backend(1).append(name, new Entry(1, 7, 0, "late"))).isFalse();
        assertThat(backend(1).append(name, new Entry(3, 8, 102, "late"))).isFalse();
        assertThat(backend(1).append(name, new Entry(4, 9, 55, "of another history")))
                .isFalse();
        assertThat(backend(1).append(name, entry(3))).isFalse();

        assertThat(backend(2).read(name, 0)).containsExactly(entry(1), entry(2), entry(3));
        assertThat(backend(2).read(name, 2)).containsExactly(entry(3));
        assertThat(backend(2).read(name, 3)).isEmpty();
        assertThat(backend(2).read("absent", 0)).isEmpty();
        assertThat(backend(2).heads(Set.of(name, "absent"))).isEqualTo(Map.of(name, 103L));
    }

    @Test
    void ofAppendsThatRaceExactlyOneWins() {
        try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
            for (long version = 1; version <= 20; version++) {
                long parent = backend(0).heads(Set.of(name)).getOrDefault(name, 0L);
                long next = version;
                List<CompletableFuture<Boolean>> racers = IntStream.range(0, 3)
                        .mapToObj(node -> CompletableFuture.supplyAsync(
                                () -> backend(node).append(name, new Entry(next, StoreLog.newId(), parent, "")),
                                threads))
                        .toList();
                assertThat(racers.stream().map(CompletableFuture::join)).containsOnlyOnce(true);
            }
        }
        assertThat(backend(1).read(name, 0)).hasSize(20);
    }

    @Test
    void aCompactedLogStartsAtItsSnapshotAndStillRefusesOldVersions() {
        fill(5);
        Entry snapshot = new Entry(4, 104, 103, "whole");

        backend(1).compact(name, snapshot);
        backend(2).compact(name, new Entry(2, 102, 101, "overtaken"));
        backend(2).compact(name, new Entry(5, 77, 104, "of another history"));

        assertThat(backend(0).read(name, 0)).containsExactly(snapshot, entry(5));
        assertThat(backend(0).read(name, 2)).containsExactly(snapshot, entry(5));
        assertThat(backend(0).append(name, new Entry(2, 9, 101, "late"))).isFalse();
    }

    @Test
    void aReadThatRacesWithCompactionsAlwaysFindsASnapshotAndAllAfterIt() {
        backend(0).append(name, new Entry(1, 101, 0, "whole"));
        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
            for (long version = 2; version <= 90; version++) {
                assertThat(backend(0).append(name, entry(version))).isTrue();
                if (version % 3 == 0) {
                    backend(2).compact(name, new Entry(version - 1, 99 + version, 98 + version, "whole"));
                }
            }
        });

        do {
            List<Entry> read = backend(1).read(name, 0);
            assertThat(read.getFirst().data()).isEqualTo("whole");
            assertThat(read.getLast().version() - read.getFirst().version()).isEqualTo(read.size() - 1);
        } while (!writing.isDone());
        writing.join();
    }

    @Test
    void everyKindOfValueOutlivesItsNode() {
        Store<Everything> store = Nodes.durable(name, Everything.blank());
        try (Stores first = nodes.start(backend(0))) {
            first.use(store).set(Everything.sample());
        }

        assertThat(nodes.start(backend(1)).use(store).peek()).isEqualTo(Everything.sample());
    }

    record Look(String theme) {}

    record Settings(String owner, Look look) {}

    record NewLook(String theme, List<String> fonts) {}

    record NewSettings(String owner, NewLook look) {}

    @Test
    void aLaterReleaseKeepsWhatIsStoredAndGivesNewComponentsTheirDefaults() {
        try (Stores first = nodes.start(backend(0))) {
            first.use(Nodes.durable(name, new Settings("", new Look("light"))))
                    .set(new Settings("Ada", new Look("dark")));
        }

        State<NewSettings> second = nodes.start(backend(1))
                .use(Nodes.durable(name, new NewSettings("", new NewLook("light", List.of("serif")))));
        assertThat(second.peek()).isEqualTo(new NewSettings("Ada", new NewLook("dark", List.of("serif"))));

        // A patch builds on that default, so it must hold even if a third release has another.
        second.at(NewSettings::look).list(NewLook::fonts).add("mono");
        assertThat(nodes.start(backend(2))
                        .use(Nodes.durable(name, new NewSettings("", new NewLook("light", List.of()))))
                        .peek())
                .isEqualTo(second.peek());
    }

    @Test
    void aStoreRefusesToStartOnDataThatItCannotReadAndLeavesItAlone() {
        Map<String, Reason> cases = Map.of(
                "{\"format\":1,\"schema\":1,\"sta",
                Reason.DAMAGED,
                "{\"format\":1,\"schema\":1,\"state\":{\"theme\":[]}}",
                Reason.DAMAGED,
                "{\"format\":1,\"schema\":1,\"patch\":[]}",
                Reason.DAMAGED,
                "{\"format\":1,\"schema\":1,\"state\":{\"theme\":\"" + "x".repeat(200) + "\"}}",
                Reason.TOO_BIG,
                "{\"format\":1,\"schema\":2,\"state\":{}}",
                Reason.NEWER,
                "{\"format\":2}",
                Reason.NEWER);
        cases.forEach((data, reason) -> {
            String own = name + data.hashCode();
            Nodes.append(backend(0), own, data);
            Store<Look> store = Nodes.durable(
                    own, new Look(""), Durable.plugin(Format.of(Look.class).maxSize(100)));

            assertThatThrownBy(() -> nodes.start(backend(1)).use(store))
                    .hasMessageContaining(own)
                    .isInstanceOfSatisfying(
                            FormatException.class, e -> assertThat(e.reason()).isEqualTo(reason));
            assertThat(backend(0).read(own, 0)).extracting(Entry::data).containsExactly(data);
        });
    }

    @Test
    void nodesThatEditAtOnceKeepBothEditsAndWakeOnlyTheirReaders() {
        Store<Board> store = Nodes.durable(name, Board.of(4));
        ListState<Task> here = nodes.start(backend(0)).use(store).list(Board::tasks, Task::id);
        ListState<Task> there = nodes.start(backend(1)).use(store).list(Board::tasks, Task::id);
        List<Change> heard = new CopyOnWriteArrayList<>();
        Stores watching = nodes.start(backend(2));
        watching.addPlugin(instance -> new Extension<>() {
            @Override
            public void onChange(Change change, Commit<Object> commit) {
                if (commit.origin().equals(Durable.ORIGIN)) {
                    heard.add(change);
                }
            }
        });
        ListState<Task> watched = watching.use(store).list(Board::tasks, Task::id);
        Reader<Task> bystander = Reader.of(watched.item(4));
        Reader<String> title = Reader.of(watched.item(3).at(Task::title));

        // The removal commits between the edit's first run and its append.
        AtomicInteger runs = new AtomicInteger();
        here.item(3).at(Task::title).update(old -> {
            if (runs.incrementAndGet() == 1) {
                CompletableFuture.runAsync(() -> there.removeKey(1)).join();
            }
            return "edited";
        });

        List<String> titles = new ArrayList<>();
        await().until(() -> titles.addAll(title.take()));
        await().until(() -> heard.size() == 2 && there.peek().equals(here.peek()));
        assertThat(runs).hasValue(2);
        assertThat(watched.peek()).isEqualTo(here.peek()).extracting(Task::id).containsExactly(2, 3, 4);
        assertThat(heard.getFirst()).isInstanceOf(Change.Remove.class);
        assertThat(titles).containsExactly("edited");
        assertThat(bystander.take()).isEmpty();
    }

    @Test
    void aNodeThatMissedNoticesAndACompactionCatchesUpByItself() {
        Store<Look> store = Nodes.durable(name, new Look(""));
        Flaky line = new Flaky(backend(1));
        State<Look> behind = nodes.start(line).use(store);
        State<Look> ahead = nodes.start(backend(0)).use(store);
        line.down = true;

        IntStream.range(0, 10).forEach(i -> ahead.set(new Look(i + "x".repeat(10_000))));
        await().until(() -> backend(0).read(name, 0).getFirst().version() > 2);
        line.down = false;

        await().until(() -> behind.peek().equals(ahead.peek()));
    }

    @Test
    void threeNodesLoseNoIncrement() {
        List<State<Tally>> all = tallies(3);
        List<CompletableFuture<Tally.Outcome>> counting = IntStream.range(0, 3)
                .mapToObj(node -> Tally.count(all.get(node), node, 1000, () -> true))
                .toList();

        assertThat(counting.stream().map(CompletableFuture::join)).containsOnly(new Tally.Outcome(1000, 0, 0));
        await().until(() -> all.stream().allMatch(tally -> tally.peek().total() == 3000));
        assertThat(all.getLast().peek().byNode()).isEqualTo(Map.of(0, 1000, 1, 1000, 2, 1000));
    }

    List<State<Tally>> tallies(int count) {
        return IntStream.range(0, count)
                .mapToObj(node -> nodes.start(backend(node)).use(Tally.store(name)))
                .toList();
    }

    /** What a node that starts now loads, once the running ones agree with it. */
    Tally agreed(List<State<Tally>> running) {
        Tally stored = nodes.start(backend(0)).use(Tally.store(name)).peek();
        await().until(() -> running.stream().allMatch(tally -> tally.peek().equals(stored)));
        return stored;
    }

    @Test
    void namesThatDifferOnlyInCaseAccentOrSpacesAreDifferentLogs() {
        List<String> names = Stream.of("ann", "Ann", "änn", "ann ", "a%n", "a_n", "😀", "😁")
                .map(key -> name + key)
                .toList();

        names.forEach(own ->
                assertThat(backend(0).append(own, new Entry(1, 7, 0, own))).isTrue());

        names.forEach(own -> assertThat(backend(1).read(own, 0)).containsExactly(new Entry(1, 7, 0, own)));
        assertThat(backend(1).names(name)).containsExactlyInAnyOrderElementsOf(names);
        assertThat(backend(1).names(name + "a%")).containsExactly(name + "a%n");
        assertThat(backend(1).names(name + "a_")).containsExactly(name + "a_n");
    }

    @Test
    void oneUsersDataIsListedExportedAndErasedEvenWhereItIsRunning() {
        StoreFamily<String, Look> looks = Store.family(Scope.APPLICATION, name, (String user) -> new Look("light"))
                .with(Durable.plugin());
        State<Look> here = nodes.start(backend(0)).use(looks.member(name + "ann"));
        here.set(new Look("secret"));
        here.set(new Look("dark"));
        State<Look> there = nodes.start(backend(1)).use(looks.member(name + "ann"));
        nodes.start(backend(1)).use(looks.member("bob")).set(new Look("blue"));
        StoredData data = StoredData.in(backend(0));
        String ann = StoredData.name(name, name + "ann");
        String bob = StoredData.name(name, "bob");

        assertThat(data.names(name)).containsExactly(bob, ann);
        assertThat(data.namesWithKey(name + "ann")).containsExactly(ann);
        assertThat(data.export(ann)).contains("{\"format\":1,\"schema\":1,\"state\":{\"theme\":\"dark\"}}");

        data.delete(ann);

        assertThat(here.peek()).isEqualTo(new Look("light"));
        assertThat(data.export(ann)).isEmpty();
        assertThat(data.names()).contains(bob).doesNotContain(ann).noneMatch(each -> each.startsWith("~"));
        there.at(Look::theme).update(theme -> theme + "er");
        assertThat(backend(2).read(ann, 0))
                .extracting(Entry::data)
                .singleElement()
                .asString()
                .contains("lighter");
        assertThat(data.export(bob)).get().asString().contains("blue");
    }
}
