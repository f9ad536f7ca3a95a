package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.persist.Nodes.durable;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;
import tools.jackson.databind.node.ObjectNode;

/** An old release runs beside a new one, whose components have no place in its model. */
class UnknownMembersTest {
    record Cost(int hours) {}

    record Card(int id, String title, Cost cost) {}

    record Wall(String name, List<Card> todo, List<Card> done, Map<String, Card> pinned, Set<Card> starred) {}

    record NewCost(int hours, String unit) {}

    record NewCard(int id, String title, NewCost cost, String owner) {}

    record NewWall(
            String name,
            List<NewCard> todo,
            List<NewCard> done,
            Map<String, NewCard> pinned,
            Set<NewCard> starred,
            String color) {}

    private static final Wall BLANK = new Wall("", List.of(), List.of(), Map.of(), Set.of());
    private static final Store<NewWall> NEW =
            durable("wall", new NewWall("", List.of(), List.of(), Map.of(), Set.of(), ""));

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Backend backend = JdbcBackend.of(Flaky.memory());

    private static NewCard card(int id) {
        return new NewCard(id, "card " + id, new NewCost(id, "unit " + id), "owner " + id);
    }

    private static List<NewCard> cards(int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(UnknownMembersTest::card)
                .toList();
    }

    private static ListState<Card> todo(State<Wall> wall) {
        return wall.list(Wall::todo, Card::id);
    }

    private static Card renamed(Card card) {
        return new Card(card.id(), card.title() + "!", card.cost());
    }

    enum OldEdit {
        EDITS_UNTIL_IT_COMPACTS(wall ->
                IntStream.range(0, 70).forEach(i -> wall.at(Wall::name).set(i + "x".repeat(1000)))),
        EDITS_AN_ITEM(wall -> todo(wall).item(2).update(UnknownMembersTest::renamed)),
        REMOVES_AN_ITEM(wall -> todo(wall).removeKey(1)),
        REVERSES_A_KEYED_LIST(wall -> todo(wall).update(List::reversed)),
        REVERSES_A_LIST_WITHOUT_A_KEY(wall -> wall.at(Wall::todo).update(List::reversed)),
        SHIFTS_AND_EDITS_A_LIST_WITHOUT_A_KEY(wall -> wall.at(Wall::todo)
                .update(all ->
                        all.stream().skip(1).map(UnknownMembersTest::renamed).toList())),
        GIVES_EACH_ITEM_ITS_NEIGHBOURS_COST(wall -> todo(wall)
                .update(all -> all.stream()
                        .map(card -> new Card(card.id(), card.title(), new Cost(card.id() + 1)))
                        .toList())),
        MOVES_AN_EDITED_ITEM_TO_ANOTHER_LIST(wall -> wall.batch(() -> {
            wall.list(Wall::done, Card::id).add(renamed(todo(wall).item(2).peek()));
            todo(wall).removeKey(2);
        })),
        GIVES_AN_ENTRY_ANOTHER_KEY(wall -> wall.at(Wall::pinned).update(pinned -> Map.of("b", pinned.get("a")))),
        EDITS_AN_ELEMENT_OF_A_SET(wall -> wall.at(Wall::starred)
                .update(all -> all.stream()
                        .map(card -> card.id() == 10 ? renamed(card) : card)
                        .collect(Collectors.toSet()))),
        REMOVES_AN_ELEMENT_OF_A_SET(wall -> wall.at(Wall::starred)
                .update(all -> all.stream().filter(card -> card.id() != 10).collect(Collectors.toSet()))),
        REMOVES_MOST_OF_A_SET(wall -> wall.at(Wall::starred)
                .update(all -> all.stream().filter(card -> card.id() < 15).collect(Collectors.toSet()))),
        REPLACES_AN_ITEM_BY_A_NEW_ONE(wall -> wall.batch(() -> {
            todo(wall).removeKey(2);
            todo(wall).add(new Card(-1, "card 2", new Cost(-1)));
        }));

        @SuppressWarnings("ImmutableEnumChecker")
        final Consumer<State<Wall>> edit;

        OldEdit(Consumer<State<Wall>> edit) {
            this.edit = edit;
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachObjectKeepsItsOwnNewComponentsWhateverAnOldNodeDoes(OldEdit old) {
        for (String mode : List.of("running", "loading", "behind")) {
            Backend own = JdbcBackend.of(Flaky.memory());
            Durable<Wall> plugin =
                    mode.equals("behind") ? Durable.<Wall>plugin().writeBehind(Duration.ofHours(1)) : Durable.plugin();
            Store<Wall> store = durable("wall", BLANK, plugin);
            Stores oldNode = nodes.start(own);
            if (mode.equals("running")) {
                oldNode.use(store);
            }
            nodes.start(own)
                    .use(NEW)
                    .set(new NewWall(
                            "", cards(1, 4), cards(5, 6), Map.of("a", card(7)), Set.copyOf(cards(10, 150)), "red"));
            State<Wall> wall = oldNode.use(store);
            wall.at(Wall::name).set("caught up");

            old.edit.accept(wall);
            oldNode.close();

            NewWall stored = nodes.start(own).use(NEW).peek();
            assertThat(stored.color()).as(mode).isEqualTo("red");
            assertThat(Stream.of(stored.todo(), stored.done(), stored.pinned().values(), stored.starred())
                            .flatMap(Collection::stream))
                    .as(mode)
                    .allSatisfy(card -> {
                        assertThat(card.owner()).isEqualTo(card.id() < 0 ? null : "owner " + card.id());
                        assertThat(card.cost().unit()).isEqualTo(card.id() < 0 ? null : "unit " + card.id());
                    });
            assertThat(nodes.start(own).use(durable("wall", BLANK)).peek())
                    .as(mode)
                    .isEqualTo(wall.peek());
        }
    }

    @Test
    void anOldNodesEditsStayPatchesAndItsLogIsStillCompacted() {
        nodes.start(backend).use(NEW).set(new NewWall("", cards(1, 4), List.of(), Map.of(), Set.of(), "red"));
        State<Wall> wall = nodes.start(backend).use(durable("wall", BLANK));

        todo(wall).update(all -> all.stream().map(UnknownMembersTest::renamed).toList());
        assertThat(backend.read("wall", 0).getLast().data()).contains("\"patch\"");

        OldEdit.EDITS_UNTIL_IT_COMPACTS.edit.accept(wall);
        await().until(() -> backend.read("wall", 0).getFirst().version() > 3);
        assertThat(backend.read("wall", 0).getFirst().data()).contains("red", "owner 4", "unit 4");
    }

    record Named(String name, List<Named> parts) {}

    record Titled(String title, List<Titled> parts) {}

    @Test
    void aReleaseThatRenamedAComponentWithoutAMigrationErasesNothingByLoading() {
        Named whole = new Named("whole", List.of(new Named("left", List.of()), new Named("right", List.of())));
        Store<Named> named = durable("doc", new Named("", List.of()));
        nodes.start(backend).use(named).set(whole);

        nodes.start(backend).use(durable("doc", new Titled("", List.of())));

        assertThat(nodes.start(backend).use(named).peek()).isEqualTo(whole);
    }

    record Login(String name, String password) {}

    @Test
    void whatTheFormatLeavesOutOrAMigrationRemovesIsNotKept() {
        Nodes.append(
                backend,
                "doc",
                "{\"format\":1,\"schema\":1,\"state\":{\"name\":\"a\",\"password\":\"b\",\"gone\":1,\"other\":2}}");
        Format<Login> format = Format.of(Login.class)
                .exclude(Path.root().at(Login::password))
                .version(2, json -> ((ObjectNode) json).without("gone"));

        nodes.start(backend).use(durable("doc", new Login("", ""), Durable.plugin(format)));

        assertThat(backend.read("doc", 0).getLast().data()).endsWith("{\"name\":\"a\",\"other\":2}}");
    }

    static class Shelf {
        private String name = "";
        private List<Card> cards = List.of();

        String getName() {
            return name;
        }

        void setName(String name) {
            this.name = name;
        }

        List<Card> getCards() {
            return cards;
        }

        void setCards(List<Card> cards) {
            this.cards = cards;
        }
    }

    record NewShelf(String name, List<NewCard> cards, String room) {}

    @Test
    void aJavaBeanThatIsSetWholeKeepsThemToo() {
        Store<NewShelf> wider = durable("shelf", new NewShelf("", cards(1, 3), "attic"));
        nodes.start(backend).use(wider);
        State<Shelf> shelf = nodes.start(backend).use(durable("shelf", new Shelf()));
        Shelf edited = new Shelf();
        edited.setName("edited");
        edited.setCards(shelf.peek().getCards().reversed());

        shelf.set(edited);

        assertThat(nodes.start(backend).use(wider).peek())
                .isEqualTo(new NewShelf("edited", cards(1, 3).reversed(), "attic"));
    }
}
