package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.persist.FormatTest.assertFails;
import static org.vaadin.addons.flowstate.persist.Nodes.durable;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.internal.log.Replica;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** A log that releases with different models have written must still be fit for a migration. */
class ReleasesTest {
    record Item(String title) {}

    record Items(List<Item> tasks) {}

    record Tagged(String title, List<String> tags) {
        Tagged {
            tags = tags == null ? List.of() : tags;
        }
    }

    record TaggedItems(List<Tagged> tasks) {}

    private static final TaggedItems NONE = new TaggedItems(List.of());
    private static final Store<Items> FIRST = durable("doc", new Items(List.of()));
    private static final Store<TaggedItems> SECOND = durable("doc", NONE);
    private static final Store<TaggedItems> THIRD =
            durable("doc", NONE, Durable.plugin(Format.of(TaggedItems.class).version(2, json -> json)));

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Backend backend = JdbcBackend.of(Flaky.memory());

    private <T> State<T> run(Store<T> release) {
        return nodes.start(backend).use(release);
    }

    private static void tag(State<TaggedItems> state, String tag) {
        state.list(TaggedItems::tasks).at(0).list(Tagged::tags).add(tag);
    }

    private void log(String member, String json) {
        Nodes.append(backend, "doc", "{\"format\":1,\"schema\":1,\"" + member + "\":" + json + "}");
    }

    @Test
    void aNewComponentOfAnItemThatOnlyAPatchHoldsIsStoredBeforeItIsEdited() {
        run(FIRST).list(Items::tasks).add(new Item("a"));
        tag(run(SECOND), "new");

        assertThat(run(THIRD).peek().tasks()).containsExactly(new Tagged("a", List.of("new")));
    }

    @Test
    void soIsAListThatAConstructorNowMakesOfNull() {
        log("state", "{\"tasks\":[{\"title\":\"a\",\"tags\":null}]}");
        tag(run(SECOND), "new");

        assertThat(run(THIRD).peek().tasks()).containsExactly(new Tagged("a", List.of("new")));
    }

    @Test
    void soIsOneOfAnItemThatAnOldNodeAddsLater() {
        State<Items> old = run(FIRST);
        State<TaggedItems> upgraded = run(SECOND);
        old.list(Items::tasks).add(new Item("a"));
        await().until(() -> !upgraded.peek().tasks().isEmpty());

        tag(upgraded, "new");
        tag(upgraded, "newer");

        assertThat(backend.read("doc", 0).getLast().data()).contains("\"patch\"");
        assertThat(run(THIRD).peek().tasks()).containsExactly(new Tagged("a", List.of("new", "newer")));
    }

    @Test
    void aPatchOnAComponentThatAnOldNodesSnapshotLeftOutIsMendedByTheReleaseThatWroteIt() {
        log("state", "{\"tasks\":[{\"title\":\"a\"}]}");
        log("patch", "[{\"op\":\"add\",\"path\":\"/tasks/0/tags/0\",\"value\":\"new\"}]");
        assertFails(Reason.DAMAGED, "last release of schema version 1", () -> run(THIRD));

        run(SECOND);

        assertThat(run(THIRD).peek().tasks()).containsExactly(new Tagged("a", List.of("new")));
    }

    @Test
    void loadingALogThatLacksNothingWritesNothing() {
        State<TaggedItems> state = run(SECOND);
        state.list(TaggedItems::tasks).add(new Tagged("a", List.of()));
        tag(state, "new");

        run(SECOND);

        assertThat(backend.read("doc", 0)).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oldNodesTakeTheStateOfABackupThatIsRestoredAfterAnUpgrade(boolean writeBehind) {
        DataSource database = Flaky.memory();
        JdbcTemplate sql = new JdbcTemplate(database);
        Backend shared = JdbcBackend.of(database);
        State<Integer> old = nodes.start(shared)
                .use(durable(
                        "doc",
                        1,
                        writeBehind ? Durable.<Integer>plugin().writeBehind(Duration.ofMillis(1)) : Durable.plugin()));
        sql.execute("CREATE TABLE head_backup AS SELECT * FROM flowstate_head");
        old.set(2);
        await().until(() -> shared.read("doc", 0).size() == 2);
        try (Stores upgraded = nodes.start(shared)) {
            upgraded.use(
                    durable("doc", 0, Durable.plugin(Format.of(Integer.class).version(2, json -> json))));
        }
        await().until(() -> Replica.of(old.store()).orElseThrow().fault().isPresent());
        assertFails(Reason.NEWER, "schema version 2", () -> old.set(3));

        sql.execute(
                "DELETE FROM flowstate_log WHERE version > 1; UPDATE flowstate_head SET id = (SELECT id FROM head_backup)");

        await().until(() -> old.peek() == 1);
        await().ignoreException(FormatException.class).until(() -> old.set(4));
        await().until(() -> StoredData.in(shared).export("doc").orElseThrow().endsWith(":4}"));
    }
}
