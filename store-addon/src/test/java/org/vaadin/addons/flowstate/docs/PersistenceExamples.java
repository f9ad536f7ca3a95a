package org.vaadin.addons.flowstate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.vaadin.flow.server.VaadinService;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextImpl;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.StoredData;
import org.vaadin.addons.flowstate.persist.UserStore;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;
import tools.jackson.databind.node.ObjectNode;

class PersistenceExamples {
    record Note(String title, String draft) {}

    static final Store<Note> NOTE =
            Store.application("note", () -> new Note("", "")).with(Durable.plugin());

    static final StoreFamily<Long, Note> NOTES = Store.family(Scope.APPLICATION, "notes", (Long id) -> new Note("", ""))
            .with(Durable.plugin());

    static final Store<Long> VISITS =
            Store.application("visits", () -> 0L).with(Durable.<Long>plugin().writeBehind(Duration.ofSeconds(1)));

    static final Format<Note> FORMAT = Format.of(Note.class)
            .exclude(Path.root().at(Note::draft))
            .version(2, json -> ((ObjectNode) json).set("title", json.get("name")));

    static final Store<Note> MIGRATED =
            Store.application("note", () -> new Note("", "")).with(Durable.plugin(FORMAT));

    record Cart(List<String> products) implements Serializable {
        static Cart empty() {
            return new Cart(List.of());
        }
    }

    static final UserStore<Cart> CART = UserStore.of("cart", Cart::empty);

    static final UserStore<Integer> POINTS =
            UserStore.of("points", () -> 0).onSignIn((visitors, own) -> visitors + own);

    sealed interface Payment {}

    @JsonTypeName("card")
    record Card(String lastDigits) implements Payment {}

    @RegisterExtension
    final App app = new App();

    private final DataSource dataSource = JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "sa", "");

    @BeforeEach
    void chooseTheBackend() {
        VaadinService service = app.service();
        service.getContext().setAttribute(Backend.class, JdbcBackend.of(dataSource));
    }

    @Test
    void durableStoresComeBackAfterTheyEnd() {
        Stores stores = app.stores();
        stores.use(NOTE).at(Note::title).set("one");
        stores.use(NOTES.member(7L)).at(Note::title).set("seven");
        stores.use(VISITS).update(n -> n + 1);

        Stream.of(NOTE, NOTES.member(7L), VISITS).forEach(stores::destroy);

        assertThat(stores.use(NOTE).peek().title()).isEqualTo("one");
        assertThat(stores.use(NOTES.member(7L)).peek().title()).isEqualTo("seven");
        assertThat(stores.use(VISITS).peek()).isEqualTo(1);
    }

    @Test
    void aMigrationRenamesAComponent() {
        String old = "{\"format\":1,\"schema\":1,\"state\":{\"name\":\"Plan\",\"draft\":\"x\"}}";
        JdbcBackend.of(dataSource).append("note", new Backend.Entry(1, 1, 0, old));

        assertThat(app.stores().use(MIGRATED).peek()).isEqualTo(new Note("Plan", ""));
    }

    @Test
    void aCaseGoesByItsDeclaredName() {
        Payment card = new Card("1234");

        assertThat(Codec.of("payment", Format.of(Payment.class), card).toJson(card))
                .hasToString("{\"@case\":\"card\",\"lastDigits\":\"1234\"}");
    }

    @Test
    void aUsersDataIsExportedAndErased() {
        Tab tab = app.tab();
        tab.run(() -> {
            CART.use().list(Cart::products).add("tea");
            POINTS.use().set(3);
        });
        tab.user()
                .session()
                .getSession()
                .setAttribute(
                        "SPRING_SECURITY_CONTEXT", new SecurityContextImpl(new TestingAuthenticationToken("ann", "")));
        assertThat(tab.call(() -> POINTS.use().peek())).isEqualTo(3);
        StoredData stored = StoredData.of(app.stores());
        List<String> archive = new ArrayList<>();

        for (String name : stored.namesWithKey("ann")) {
            stored.export(name).ifPresent(archive::add);
            stored.delete(name);
        }

        assertThat(archive).hasSize(2).first().asString().contains("tea");
        assertThat(stored.names()).isEmpty();
        assertThat(tab.call(() -> CART.use().peek())).isEqualTo(Cart.empty());
    }
}
