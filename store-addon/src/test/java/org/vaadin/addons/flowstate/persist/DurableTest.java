package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.FormatTest.assertFails;
import static org.vaadin.addons.flowstate.persist.Nodes.durable;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.vaadin.flow.component.html.Span;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.StoreProvider;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

class DurableTest {
    private static final Store<Integer> COUNT =
            Store.application("count", () -> 0).with(Durable.plugin());

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Backend backend = JdbcBackend.of(Flaky.memory());
    private final Flaky line = new Flaky(backend);

    private <T> T stored(Store<T> store) {
        return nodes.start(backend).use(store).peek();
    }

    @Test
    void whileTheBackendIsDownWritesThrowAndReadsGoOn() {
        State<Integer> count = nodes.start(line).use(COUNT);
        Reader<Integer> reader = Reader.of(count);
        line.down = true;

        assertThatThrownBy(() -> count.set(1))
                .hasMessage("Cannot write store 'count': it is down.")
                .isInstanceOfSatisfying(
                        BackendException.class,
                        e -> assertThat(e.mayHaveCommitted()).isFalse());
        assertThat(count.peek()).isZero();
        assertThat(reader.take()).isEmpty();

        line.down = false;
        await().ignoreException(BackendException.class).until(() -> count.set(2));
        assertThat(stored(COUNT)).isEqualTo(2);
    }

    @Test
    void aStoreThatCouldNotLoadStartsOnItsNextUse() {
        Stores stores = nodes.start(line);
        line.down = true;
        assertThatThrownBy(() -> stores.use(COUNT)).isInstanceOf(BackendException.class);

        line.down = false;

        assertThat(stores.use(COUNT).peek()).isZero();
    }

    @Test
    void writersThatQueuedBehindASlowFailureDoNotEachWaitForTheirOwn() {
        State<Integer> count = nodes.start(line).use(COUNT);
        line.nextAppend = append -> {
            StorageThreads.pause(Duration.ofSeconds(2));
            throw new BackendException("it timed out.", false, null);
        };
        assertThatThrownBy(() -> count.set(1)).hasMessageContaining("timed out");

        assertThatThrownBy(() -> count.set(1)).hasMessageContaining("failed a moment ago");
    }

    @Test
    void aCommitWhoseAnswerIsLostCountsOnce() {
        State<Integer> count = nodes.start(line).use(COUNT);
        State<Integer> other = nodes.start(backend).use(COUNT);
        line.nextAppend = append -> {
            assertThat(append.getAsBoolean()).isTrue();
            CompletableFuture.runAsync(() -> other.update(n -> n + 10)).join();
            throw Flaky.cutOff();
        };

        count.update(n -> n + 1);

        assertThat(stored(COUNT)).isEqualTo(11);
    }

    @Test
    void aCommitThatWasCutOffBeforeItArrivedIsMadeOnceEvenIfItArrivesLate() {
        State<Integer> count = nodes.start(line).use(COUNT);
        AtomicReference<BooleanSupplier> late = new AtomicReference<>();
        line.nextAppend = append -> {
            late.set(append);
            throw Flaky.cutOff();
        };

        count.update(n -> n + 1);

        assertThat(late.get().getAsBoolean()).isFalse();
        assertThat(stored(COUNT)).isEqualTo(1);
    }

    @Test
    void aCommitThatCannotBeAskedAboutSaysSoAndArrivesLater() {
        State<Integer> count = nodes.start(line).use(COUNT);
        line.nextAppend = append -> {
            line.down = true;
            assertThat(append.getAsBoolean()).isTrue();
            throw Flaky.cutOff();
        };

        assertThatThrownBy(() -> count.set(1))
                .hasMessageContaining("may have committed")
                .isInstanceOfSatisfying(
                        BackendException.class,
                        e -> assertThat(e.mayHaveCommitted()).isTrue());
        assertThat(count.peek()).isZero();

        line.down = false;

        await().until(() -> count.peek() == 1);
    }

    @Test
    void aWriteThatChangesNothingOnAStaleNodeIsNotLost() {
        State<Integer> stale = nodes.start(line).use(COUNT);
        line.down = true;
        nodes.start(backend).use(COUNT).set(5);

        line.during(() -> stale.set(0));

        assertThat(stored(COUNT)).isZero();
    }

    @Test
    void aNodeFollowsALogThatWasRewrittenUnderIt() {
        DataSource database = Flaky.memory();
        Flaky cut = new Flaky(JdbcBackend.of(database));

        State<Integer> count = nodes.start(cut).use(COUNT);
        count.set(1);
        cut.down = true;
        erase(database);
        State<Integer> other = nodes.start(cut.real).use(COUNT);
        other.set(20);
        other.set(30);

        cut.during(() -> count.update(n -> n + 1));

        assertThat(count.peek()).isEqualTo(31);
    }

    @Test
    void aNodeWhoseBackendHasLostEverythingStoresWhatItHas() {
        DataSource database = Flaky.memory();
        State<Integer> count = nodes.start(JdbcBackend.of(database)).use(COUNT);
        count.set(7);
        erase(database);

        count.update(n -> n + 1);

        assertThat(nodes.start(JdbcBackend.of(database)).use(COUNT).peek()).isEqualTo(8);
    }

    @Test
    void aHeadThatIsNotInItsLogIsReportedAsDamage() {
        DataSource database = Flaky.memory();
        State<Integer> count = nodes.start(JdbcBackend.of(database)).use(COUNT);
        new JdbcTemplate(database).execute("UPDATE flowstate_head SET id = 5");

        assertFails(Reason.DAMAGED, "head of its log", () -> count.set(1));
    }

    private static void erase(DataSource database) {
        new JdbcTemplate(database).execute("DELETE FROM flowstate_head; DELETE FROM flowstate_log");
    }

    record Old(String name) {}

    record Renamed(String title) {}

    @Test
    void onceANewReleaseHasMigratedTheDataTheOldOneReadsOnAndCannotWrite() {
        State<Old> old = nodes.start(backend).use(durable("doc", new Old("")));
        old.set(new Old("kept"));
        Format<Renamed> format = Format.of(Renamed.class)
                .version(2, json -> Json.NODES.objectNode().set("title", json.get("name")));
        Store<Renamed> renamed = durable("doc", new Renamed(""), Durable.plugin(format));

        nodes.start(backend).use(renamed).at(Renamed::title).update(title -> title + "!");

        assertFails(Reason.NEWER, "schema version 2", () -> old.set(new Old("late")));
        assertFails(Reason.NEWER, "schema version 2", () -> old.set(new Old("later")));
        assertThat(old.peek()).isEqualTo(new Old("kept"));
        assertThat(stored(renamed)).isEqualTo(new Renamed("kept!"));
    }

    record Wider(String name, int added) {}

    @Test
    void anOldReleasePassesOverAComponentThatItDoesNotKnow() {
        State<Old> old = nodes.start(backend).use(durable("doc", new Old("")));
        Store<Wider> wider = durable("doc", new Wider("", 0));
        nodes.start(backend).use(wider).set(new Wider("new", 5));

        old.at(Old::name).update(name -> name + "!");

        assertThat(stored(wider)).isEqualTo(new Wider("new!", 5));
    }

    @Test
    void aDamagedEntryStopsWritesAndIsNotWrittenOver() {
        State<Integer> count = nodes.start(backend).use(COUNT);
        Nodes.append(backend, "count", "junk");

        assertFails(Reason.DAMAGED, "not JSON", () -> count.set(1));

        assertThat(backend.read("count", 0).getLast().data()).isEqualTo("junk");
    }

    @Test
    void aStoreCannotGrowPastWhatItCouldLoad() {
        Store<Board> store = durable(
                "board", Board.of(0), Durable.plugin(Format.of(Board.class).maxSize(1000)));
        ListState<Task> tasks = nodes.start(backend).use(store).list(Board::tasks, Task::id);

        assertFails(
                Reason.TOO_BIG, "limit is 1000", () -> IntStream.range(0, 100).forEach(i -> tasks.add(Task.of(i))));
        tasks.removeKey(0);

        assertThat(stored(store).tasks()).hasSizeGreaterThan(10).isEqualTo(tasks.peek());
    }

    @Test
    void whatIsWrittenDoesNotGrowWithTheStoreSnapshotsIncluded() {
        long small = charactersFor(2000);
        long large = charactersFor(20_000);

        assertThat(large).isLessThan(small * 3 / 2);
    }

    private long charactersFor(int tasks) {
        Flaky counting = new Flaky(backend);
        try (Stores stores = nodes.start(counting)) {
            State<Board> board = stores.use(durable("board" + tasks, Board.of(tasks)));
            counting.written.set(0);

            IntStream.range(0, 1500).forEach(i -> board.at(Board::name).set(i + "x".repeat(1000)));
        }
        assertThat(counting.compactions.get()).isPositive();
        assertThat(backend.read("board" + tasks, 0)).hasSizeLessThan(1500);
        return counting.written.get();
    }

    @Test
    void partsThatAreNotStoredStayWithTheirNode() {
        Store<Wider> store = durable(
                "doc",
                new Wider("", 0),
                Durable.plugin(Format.of(Wider.class).exclude(Path.root().at(Wider::added))));
        State<Wider> here = nodes.start(line).use(store);
        line.down = true;
        here.at(Wider::added).set(5);
        State<Wider> there = nodes.start(backend).use(store);
        there.set(new Wider("x".repeat(70_000), 9));
        await().until(() -> backend.read("doc", 0).size() == 1);
        line.down = false;

        here.at(Wider::name).update(name -> "" + name.length());

        assertThat(here.peek()).isEqualTo(new Wider("70000", 5));
    }

    @Test
    void aMemberOfAFamilyIsStoredFromItsFirstWriteAndComesBackAfterExpiry() {
        StoreFamily<String, Integer> family = Store.family(Scope.APPLICATION, "doc", (String key) -> 0)
                .with(Durable.plugin())
                .expireAfter(Duration.ofMillis(300));
        Stores stores = nodes.start(backend);
        stores.use(family.member("only seen"));
        State<Integer> written = stores.use(family.member("a/'\0"));
        written.set(5);

        await().until(() -> written.store().isDestroyed());

        assertThat(stores.use(family.member("a/'\0")).peek()).isEqualTo(5);
        assertThat(backend.heads(Set.of("doc/\"only seen\"", "doc/\"a/'\\u0000\"")))
                .containsOnlyKeys("doc/\"a/'\\u0000\"");
        assertThatThrownBy(() -> stores.use(family.member("x".repeat(500)))).hasMessageContaining("shorter key");
    }

    @Test
    void anotherNodesChangeIsNoUseOfTheStore() {
        Stores stores = nodes.start(backend);
        CountDownLatch arrived = new CountDownLatch(1);
        stores.addPlugin(store -> new Extension<>() {
            @Override
            public void onBatchEnd(Commit<Object> commit) {
                arrived.countDown();
            }
        });
        StoreInstance<?> idle = stores.use(COUNT).store();
        Engine.of(idle).idleTime();

        nodes.start(backend).use(COUNT).set(1);
        await().until(() -> arrived.getCount() == 0);

        assertThat(Engine.of(idle).idleTime()).isPositive();
    }

    @Test
    void aPluginThatReplacesTheLoadedValueIsRefused() {
        Store<Integer> store = durable("count", 0).with(instance -> new Extension<>() {
            @Override
            public Integer initialValue(Integer proposed) {
                return 9;
            }
        });

        assertThatThrownBy(() -> nodes.start(backend).use(store)).hasMessageContaining("Put Durable after");
    }

    @Nested
    class InVaadin {
        @RegisterExtension
        final App app = new App();

        @Test
        void withoutSpringTheBackendIsAnAttributeOfTheContext() {
            Tab tab = app.tab();
            assertThatThrownBy(() -> tab.run(COUNT::use)).hasMessageContaining("has no Backend");
            app.service().getContext().setAttribute(Backend.class, backend);
            Span label = tab.label(COUNT::use);

            nodes.start(backend).use(COUNT).set(3);

            await().until(() -> tab.text(label).equals("3"));
            assertThat(new String(tab.user().save(), StandardCharsets.ISO_8859_1))
                    .doesNotContain("JdbcBackend", "WriteThrough");
        }

        @Test
        void aProvidersOwnCopyLeavesTheBackendAlone() {
            app.service().getContext().setAttribute(Backend.class, line);

            app.tab().run(() -> {
                StoreProvider.current().provide(COUNT, 5);
                assertThat(COUNT.use().update(n -> n + 1)).isTrue();
                assertThat(COUNT.use().peek()).isEqualTo(6);
            });

            assertThat(line.appends).hasValue(0);
        }

        @Test
        void aSessionsStoreCannotBeDurable() {
            Store<Integer> store = Store.session("mine", () -> 0).with(Durable.plugin());

            assertThatThrownBy(() -> app.tab().run(store::use))
                    .hasMessageContaining("Use a family in application scope");
        }
    }

    record Glossary(Map<String, String> terms) {}

    @Test
    void aMapThatMatchesKeysByItsOwnRuleIsRefusedBeforeItsPatchesCanSpoilTheLog() {
        StoreFamily<Integer, Glossary> glossaries = Store.family(
                        Scope.APPLICATION,
                        "glossary",
                        (Integer id) -> new Glossary(new TreeMap<>(String.CASE_INSENSITIVE_ORDER)))
                .with(Durable.plugin());

        assertFails(Reason.UNSUPPORTED, "comparator", () -> nodes.start(backend).use(glossaries.member(1)));
    }

    @Test
    void localStateCannotBeDurable() {
        assertThatThrownBy(() -> State.of(0, Durable.<Integer>plugin().in(backend)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("local state", "Store.application");
    }

    @Test
    void aWriteWhosePatchIsPastTheLimitIsStoredIfItsStateIsNot() {
        Store<Board> store = durable(
                "board", Board.of(0), Durable.plugin(Format.of(Board.class).maxSize(1000)));

        nodes.start(backend).use(store).set(Board.of(20));

        assertThat(stored(store)).isEqualTo(Board.of(20));
    }
}
