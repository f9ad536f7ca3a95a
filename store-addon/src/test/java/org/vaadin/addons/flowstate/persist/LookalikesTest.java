package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.vaadin.addons.flowstate.persist.Nodes.durable;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** Objects that an old release may take for each other, since it lacks some of their components. */
class LookalikesTest {
    record Tag(String name) {}

    record Stock(int count) {}

    record Shop(String name, Set<Tag> tags, Map<Tag, Stock> stock) {}

    record NewTag(String name, String color) {}

    record NewStock(int count, String shelf) {}

    record NewShop(String name, Set<NewTag> tags, Map<NewTag, NewStock> stock) {}

    private static final NewTag RED = new NewTag("hat", "red");
    private static final NewTag BLUE = new NewTag("hat", "blue");
    private static final NewTag SCARF = new NewTag("scarf", "green");
    private static final Shop BLANK = new Shop("", Set.of(), Map.of());
    private static final Store<NewShop> NEW = durable("shop", new NewShop("", Set.of(), Map.of()));

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Backend backend = JdbcBackend.of(Flaky.memory());

    private static NewShop shop() {
        return new NewShop(
                "",
                Set.of(RED, BLUE, SCARF),
                Map.of(RED, new NewStock(1, "a"), BLUE, new NewStock(2, "b"), SCARF, new NewStock(3, "c")));
    }

    private NewShop stored() {
        return nodes.start(backend).use(NEW).peek();
    }

    /** Stores what is waiting, and has the running nodes follow. */
    private void catchUp(String name) {
        StoredData.in(backend).export(name);
    }

    private <T> void assertReaches(String name, State<T> running, T expected) {
        catchUp(name);
        await().pollDelay(Duration.ZERO)
                .untilAsserted(() -> assertThat(running.peek()).isEqualTo(expected));
    }

    @Test
    void anOldNodeThatOnlyLoadsKeepsElementsAndKeysThatItCannotTellApart() {
        nodes.start(backend).use(NEW).set(shop());
        List<Backend.Entry> log = backend.read("shop", 0);

        nodes.start(backend).use(durable("shop", BLANK));

        assertThat(stored()).isEqualTo(shop());
        assertThat(backend.read("shop", 0)).isEqualTo(log);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itsEditsFindTheEntryWhoseKeyHasANewComponent(boolean behind) {
        Durable<Shop> plugin = behind ? Durable.<Shop>plugin().writeBehind(Duration.ofHours(1)) : Durable.plugin();
        State<Shop> old = nodes.start(backend).use(durable("shop", BLANK, plugin));
        State<NewShop> running = nodes.start(backend).use(NEW);
        running.set(shop());
        catchUp("shop");

        old.at(Shop::stock).update(stock -> with(stock, new Tag("scarf"), new Stock(9)));
        old.at(Shop::tags).update(tags -> Set.of(new Tag("hat")));

        assertReaches(
                "shop", running, new NewShop("", Set.of(RED, BLUE), with(shop().stock(), SCARF, new NewStock(9, "c"))));
        assertThat(stored()).isEqualTo(running.peek());

        old.at(Shop::stock).update(stock -> Map.of(new Tag("scarf"), new Stock(9)));
        catchUp("shop");

        assertThat(stored().stock()).isEqualTo(Map.of(SCARF, new NewStock(9, "c")));
    }

    private static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
        Map<K, V> more = new HashMap<>(map);
        more.put(key, value);
        return more;
    }

    @Test
    void whenANewNodeRemovesOneOfThemAnOldOneKeepsTheOther() {
        Set<NewTag> many = IntStream.range(0, 120)
                .mapToObj(i -> new NewTag("tag " + i / 2, "color " + i))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        State<Shop> running = nodes.start(backend).use(durable("shop", BLANK));
        State<NewShop> shop = nodes.start(backend).use(NEW);
        shop.set(new NewShop("", many, shop().stock()));

        shop.at(NewShop::tags).update(all -> all.stream().skip(1).collect(Collectors.toCollection(LinkedHashSet::new)));
        shop.at(NewShop::stock).update(stock -> Map.of(BLUE, stock.get(BLUE)));

        Shop loaded = nodes.start(backend).use(durable("shop", BLANK)).peek();
        assertThat(loaded.tags()).hasSize(60);
        assertThat(loaded.stock()).isEqualTo(Map.of(new Tag("hat"), new Stock(2)));
        assertReaches("shop", running, loaded);
        assertThat(stored()).isEqualTo(shop.peek());
    }

    record Person(int id, String name) {}

    record Address(String street, String city) {}

    record Order(Person seller, Person buyer, Optional<Person> courier, Address from, Address to) {}

    record NewPerson(int id, String name, String email) {}

    record NewAddress(String street, String city, String zip) {}

    record NewOrder(NewPerson seller, NewPerson buyer, Optional<NewPerson> courier, NewAddress from, NewAddress to) {}

    @Test
    void newComponentsFollowTheirObjectsToOtherPlacesAndPassToNoSuccessor() {
        NewPerson ann = new NewPerson(1, "Ann", "ann@example.com");
        NewPerson bob = new NewPerson(2, "Bob", "bob@example.com");
        NewPerson cy = new NewPerson(3, "Cy", null);
        NewAddress home = new NewAddress("Elm Street", "Bonn", "53111");
        NewAddress work = new NewAddress("Dock Road", "Kiel", "24103");
        Store<NewOrder> wider = durable("order", new NewOrder(null, null, Optional.empty(), null, null));
        State<NewOrder> running = nodes.start(backend).use(wider);
        running.set(new NewOrder(ann, bob, Optional.of(bob), home, work));
        State<Order> old =
                nodes.start(backend).use(durable("order", new Order(null, null, Optional.empty(), null, null)));

        old.update(order -> new Order(order.buyer(), order.seller(), order.courier(), order.to(), order.from()));
        old.at(Order::seller).set(new Person(3, "Cy"));
        old.at(Order::courier).set(Optional.of(new Person(3, "Cy")));
        old.at(Order::buyer).at(Person::id).set(7);

        assertReaches(
                "order", running, new NewOrder(cy, new NewPerson(7, "Ann", ann.email()), Optional.of(cy), work, home));
        assertThat(nodes.start(backend).use(wider).peek()).isEqualTo(running.peek());
    }
}
