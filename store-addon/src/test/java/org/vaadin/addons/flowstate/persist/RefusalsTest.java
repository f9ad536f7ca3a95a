package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.Reader;

/** Uses of a durable store that would lose data without a word. */
class RefusalsTest {
    record Doc(List<String> lines, List<String> cache) {}

    record Team(Set<String> members) {}

    private static final StoreFamily<Object, String> CHATS =
            Store.family(Scope.APPLICATION, "chats", (Object key) -> "").with(Durable.plugin());

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private JdbcBackend backend;

    @BeforeEach
    void open(@TempDir java.nio.file.Path folder) {
        backend = JdbcBackend.h2(folder.resolve("refusals"));
    }

    @AfterEach
    void close() {
        nodes.close();
        backend.close();
    }

    @Test
    void aChangeInPlaceCannotBeAnnouncedForAPartThatIsStored() {
        Format<Doc> format = Format.of(Doc.class).exclude(Path.root().at(Doc::cache));
        State<Doc> doc = nodes.start(backend)
                .use(Nodes.durable("doc", new Doc(new ArrayList<>(), new ArrayList<>()), Durable.plugin(format)));
        Reader<List<String>> cache = Reader.of(doc.at(Doc::cache));

        assertThatThrownBy(doc.at(Doc::lines)::wake).hasMessageContainingAll("'doc'", "lines", "would not be stored");
        assertThatThrownBy(doc::wake).isInstanceOf(IllegalStateException.class);
        doc.at(Doc::cache).wake();

        assertThat(cache.take()).hasSize(1);
    }

    @Test
    void aKeyThatMayNameAnotherLogAfterARestartIsRefused() {
        Stores stores = nodes.start(backend);

        for (Object key : List.of(Set.of("ann", "bob"), new Team(Set.of("ann", "bob")), List.of(Map.of(1, 2, 3, 4)))) {
            assertThatThrownBy(() -> stores.use(CHATS.member(key)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContainingAll("'chats'", "sorted");
        }
        assertThat(stores.use(CHATS.member(new Team(new TreeSet<>(Set.of("ann", "bob")))))
                        .set("hello"))
                .isTrue();
    }

    @Test
    void whatIsAlreadyStoredUnderSuchAKeyStillOpens() {
        Nodes.append(backend, "chats/[\"ann\",\"bob\"]", "{\"format\":1,\"schema\":1,\"state\":\"hello\"}");

        assertThat(nodes.start(backend)
                        .use(CHATS.member(new LinkedHashSet<>(List.of("ann", "bob"))))
                        .peek())
                .isEqualTo("hello");
    }

    record Account(@JsonIgnore String tenant, int number) {}

    @Test
    void aKeyWithAComponentThatIsLeftOutOfItsNameIsRefused() {
        assertThatThrownBy(() -> nodes.start(backend).use(CHATS.member(List.of(new Account("north", 1)))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("'chats'", "'tenant'");
    }

    @Test
    void aDatabaseThatIgnoresCaseGivesNobodyTheDataOfANamesake() {
        JdbcConnectionPool pool = JdbcConnectionPool.create("jdbc:h2:mem:namesakes;IGNORECASE=TRUE", "sa", "");
        Backend loose = JdbcBackend.of(pool);
        Stores stores = nodes.start(loose);
        State<String> early = stores.use(CHATS.member("ANN"));
        stores.use(CHATS.member("ann")).set("private");
        StoredData data = StoredData.in(loose);

        assertThat(List.<ThrowingCallable>of(
                        () -> stores.use(CHATS.member("Ann")),
                        () -> early.set("mine"),
                        () -> data.export(StoredData.name("chats", "Ann")),
                        () -> data.delete(StoredData.name("chats", "Ann"))))
                .allSatisfy(call -> assertThatThrownBy(call).hasMessageContainingAll("flowstate_log", "collation"));
        assertThat(data.export(StoredData.name("chats", "ann")))
                .get()
                .asString()
                .contains("private");
    }

    record Member(int id) {}

    record Club(int id) {}

    @Test
    void aKeyWhoseJsonIsThatOfAnotherKindOfKeyInUseIsRefused() {
        Stores stores = nodes.start(backend);
        stores.use(CHATS.member(new Member(1))).set("private");

        assertThatThrownBy(() -> stores.use(CHATS.member(new Club(1))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("Member", "Club", "sealed");
        assertThat(stores.use(CHATS.member(new Member(1))).set("still mine")).isTrue();
    }
}
