package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.vaadin.flow.component.html.Span;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.internal.scope.OwnerCheck;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Tab;

class UserStoreTest {
    record Item(String product, int count) implements Serializable {}

    record Basket(String note, String currency, List<Item> items) implements Serializable {
        static Basket empty() {
            return new Basket("", "EUR", List.of());
        }
    }

    private static final UserStore<Basket> BASKET = UserStore.of("basket", Basket::empty);
    private static final UserStore<Integer> CLICKS =
            UserStore.of("clicks", () -> 0).onSignIn(Integer::sum);
    private static final Hook<Integer> SIZE =
            Hook.session("size", h -> BASKET.use().get().items().size());

    @RegisterExtension
    final App app = new App();

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Flaky line = new Flaky(JdbcBackend.of(Flaky.memory()));

    @BeforeEach
    void provideTheBackend() {
        app.service().getContext().setAttribute(Backend.class, line);
    }

    private static Tab signIn(Tab tab, String name) {
        tab.user()
                .session()
                .getSession()
                .setAttribute(
                        "SPRING_SECURITY_CONTEXT",
                        name == null ? null : new SecurityContextImpl(new TestingAuthenticationToken(name, "")));
        tab.user().run(() -> new OwnerCheck().handleRequest(tab.user().session(), null, null));
        return tab;
    }

    private static void buy(Tab tab, String product) {
        tab.run(() -> BASKET.use().list(Basket::items, Item::product).add(new Item(product, 1)));
    }

    private static List<String> products(Tab tab) {
        return tab.call(
                () -> BASKET.use().peek().items().stream().map(Item::product).toList());
    }

    private Optional<String> stored(String user) {
        return StoredData.in(line.real).export(StoredData.name(BASKET.name(), user));
    }

    @Test
    void aUsersDevicesShareOneStoreThatIsKeptAndNobodyElseSees() {
        Tab laptop = signIn(app.tab(), "ann");
        Tab phone = signIn(app.tab(), "ann");
        Span size = phone.label(SIZE::use);

        buy(laptop, "tea");

        await().until(() -> phone.text(size).equals("1"));
        assertThat(stored("ann")).get().asString().contains("tea");
        for (String other : Arrays.asList("Ann", "ann ", "bob", null)) {
            Tab tab = signIn(app.tab(), other);
            assertThat(products(tab)).isEmpty();
            assertThat(tab.call(() -> app.stores().running().peek()))
                    .noneMatch(running -> running.store().key().equals(Optional.of("ann")));
        }
        assertThat(laptop.call(() -> app.stores().running().peek()))
                .anyMatch(running -> running.store().key().equals(Optional.of("ann")));
    }

    @Test
    void aVisitorsChangesAreMergedInAtSignInOnce() {
        Tab before = signIn(app.tab(), "ann");
        buy(before, "tea");
        before.run(() -> BASKET.use().update(basket -> new Basket("ring twice", "USD", basket.items())));
        Tab visitor = app.tab();
        Span size = visitor.label(SIZE::use);
        buy(visitor, "milk");
        visitor.run(() -> BASKET.use().at(Basket::note).set("leave at the door"));
        assertThat(products(app.tab())).isEmpty();

        signIn(visitor, "ann");

        assertThat(stored("ann")).get().asString().contains("tea", "milk", "leave at the door", "USD");
        await().until(() -> visitor.text(size).equals("2"));
        before.run(() -> BASKET.use().list(Basket::items, Item::product).removeKey("milk"));
        assertThat(products(visitor)).containsExactly("tea");
    }

    @Test
    void theNextPersonInTheSessionGetsNothingOfTheFirst() {
        Tab shared = app.tab();
        buy(shared, "tea");
        signIn(shared, "ann");

        assertThat(products(signIn(shared, "bob"))).isEmpty();
        assertThat(products(signIn(shared, null))).isEmpty();
        assertThat(products(signIn(shared, "ann"))).containsExactly("tea");
    }

    @Test
    void aTakeoverThatFailsInAnOutageIsMadeAtTheNextUse() {
        signIn(app.tab(), "ann").run(() -> CLICKS.use().set(10));
        Tab visitor = app.tab();
        visitor.run(() -> CLICKS.use().set(3));
        line.down = true;

        signIn(visitor, "ann");
        assertThatThrownBy(() -> visitor.run(CLICKS::use)).isInstanceOf(BackendException.class);

        line.down = false;
        await().ignoreException(BackendException.class)
                .until(() -> visitor.call(() -> CLICKS.use().peek()) == 13);
        assertThat(visitor.call(() -> CLICKS.use().peek())).isEqualTo(13);
    }

    @Test
    void anApplicationCanSayWhoTheUserIs() {
        AtomicReference<String> user = new AtomicReference<>();
        UserStore<Integer> store = UserStore.of("own", () -> 0).identifiedBy(() -> Optional.ofNullable(user.get()));
        Hook<Integer> shown = Hook.ui("shown", h -> store.use().get());
        Tab tab = app.tab();
        tab.run(() -> store.use().set(4));

        user.set("tenant 1/ann");

        assertThat(tab.call(() -> shown.use().peek())).isEqualTo(4);
        assertThat(StoredData.in(line.real).namesWithKey("tenant 1/ann")).containsExactly("own/\"tenant 1/ann\"");
        user.set(" ");
        assertThatThrownBy(() -> tab.run(store::use)).hasMessageContaining("has no name");
    }

    @Test
    void itNeedsASessionAndAModelThatCanBeStored() {
        assertThatThrownBy(BASKET::use).hasMessageContaining("'basket' needs a current, locked session");
        UserStore<Object> unfit = UserStore.of("unfit", Object::new);
        assertThatThrownBy(() -> app.tab().run(unfit::use)).isInstanceOf(FormatException.class);
    }

    @Test
    void aVisitorsSessionSerializesWithoutTheBackendAndIsStillTakenOver() {
        Tab visitor = app.tab();
        buy(visitor, "tea");
        byte[] saved = visitor.user().save();
        assertThat(new String(saved, StandardCharsets.ISO_8859_1)).doesNotContain("JdbcBackend");

        Tab restored = app.restore(saved).tabs().getFirst();

        assertThat(products(signIn(restored, "ann"))).containsExactly("tea");
        assertThat(stored("ann")).get().asString().contains("tea");
    }

    @Test
    void aRequestThatNoLongerProvesItsUserIsAVisitors() {
        Tab tab = app.tab();
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("ann", ""));
        try {
            buy(tab, "tea");
        } finally {
            SecurityContextHolder.clearContext();
        }

        assertThat(stored("ann")).get().asString().contains("tea");
        assertThat(products(tab)).isEmpty();
    }

    record Picks(List<String> names) implements Serializable {
        Picks {
            if (names.size() > 2) {
                throw new IllegalArgumentException("Two at most.");
            }
        }
    }

    @Test
    void aTakeoverThatIsRefusedLeavesTheUserTheirOwnStateAndIsMadeOnceItFits() {
        UserStore<Picks> picks = UserStore.of("picks", () -> new Picks(List.of()));
        Picks own = new Picks(List.of("a", "b"));
        signIn(app.tab(), "ann").run(() -> picks.use().set(own));
        Tab visitor = app.tab();
        visitor.run(() -> picks.use().set(new Picks(List.of("c"))));

        try (Logs logs = new Logs()) {
            assertThat(signIn(visitor, "ann").call(() -> picks.use().peek())).isEqualTo(own);
            visitor.run(() -> picks.use().set(new Picks(List.of("a"))));
            assertThat(logs.lines())
                    .filteredOn(text -> text.contains("does not accept it"))
                    .hasSize(1);
        }
        assertThat(visitor.call(() -> picks.use().peek()).names()).containsExactlyInAnyOrder("a", "c");
    }

    @Test
    void aTakeoverWhoseAnswerIsLostCountsOnce() {
        signIn(app.tab(), "ann").run(() -> CLICKS.use().set(10));
        Tab visitor = app.tab();
        visitor.run(() -> CLICKS.use().set(3));
        line.nextAppend = append -> {
            assertThat(append.getAsBoolean()).isTrue();
            line.down = true;
            throw Flaky.cutOff();
        };

        signIn(visitor, "ann");
        line.down = false;

        await().ignoreException(BackendException.class).until(() -> visitor.call(CLICKS::use) != null);
        assertThat(visitor.call(() -> CLICKS.use().peek())).isEqualTo(13);
    }
}
