package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.persist.Nodes.durable;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

class LargeSetTest {
    record Tag(int id, String text) {}

    record Tags(Set<String> plain, Set<Tag> rich) {}

    private static final Tags NONE = new Tags(Set.of(), Set.of());
    private static final Store<Tags> TAGS = durable("tags", NONE);

    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Backend backend = JdbcBackend.of(Flaky.memory());

    private static List<String> words(int count) {
        return IntStream.range(0, count).mapToObj(i -> "word " + i).toList();
    }

    private String last() {
        return backend.read("tags", 0).getLast().data();
    }

    static Stream<Function<Collection<String>, Set<String>>> kinds() {
        return Stream.of(
                Set::copyOf,
                HashSet::new,
                LinkedHashSet::new,
                TreeSet::new,
                all -> Collections.unmodifiableSet(new TreeSet<>(all)));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void anElementThatComesOrGoesCostsItsOwnSize(Function<Collection<String>, Set<String>> kind) {
        State<Set<String>> here = nodes.start(backend).use(TAGS).at(Tags::plain);
        here.set(kind.apply(words(20_000)));
        State<Set<String>> there = nodes.start(backend).use(TAGS).at(Tags::plain);
        // The first write is as large as the state, and is compacted.
        await().until(() -> backend.read("tags", 0).size() == 1);

        here.update(all ->
                kind.apply(Stream.concat(all.stream().filter(word -> !word.equals("word 7")), Stream.of("word 55b"))
                        .toList()));

        assertThat(last()).hasSizeLessThan(200).startsWith("{\"format\":2,");
        Set<String> loaded = nodes.start(backend).use(TAGS).peek().plain();
        assertThat(loaded).isEqualTo(here.peek());
        if (here.peek().spliterator().hasCharacteristics(Spliterator.ORDERED)) {
            assertThat(List.copyOf(loaded)).isEqualTo(List.copyOf(here.peek()));
        }
        await().until(() -> there.peek().equals(here.peek()));
    }

    @Test
    void seededEditsLoadMigrateAndExportAsTheyWereMade() {
        Random random = new Random(12);
        State<Set<Tag>> tags = nodes.start(backend).use(TAGS).at(Tags::rich);
        tags.set(IntStream.range(0, 300)
                .mapToObj(id -> new Tag(id, ""))
                .collect(Collectors.toCollection(LinkedHashSet::new)));
        for (int i = 0; i < 100; i++) {
            List<Tag> next = new ArrayList<>(tags.peek());
            next.removeIf(tag -> random.nextInt(150) == 0);
            next.add(random.nextInt(next.size()), new Tag(1000 + i, "new"));
            if (i % 40 == 0) {
                Collections.swap(next, 3, 200);
            }
            tags.set(new LinkedHashSet<>(next));
        }

        Codec<Tags> codec = Codec.of("tags", Format.of(Tags.class), NONE);
        assertThat(codec.read(StoredData.in(backend).export("tags").orElseThrow(), NONE)
                        .rich())
                .containsExactlyElementsOf(tags.peek());
        assertThat(nodes.start(backend).use(TAGS).peek().rich()).containsExactlyElementsOf(tags.peek());
        Store<Tags> migrated =
                durable("tags", NONE, Durable.plugin(Format.of(Tags.class).version(2, json -> json)));
        assertThat(nodes.start(backend).use(migrated).peek().rich()).containsExactlyElementsOf(tags.peek());
    }

    @Test
    void aSmallSetStaysInFormatOne() {
        State<Set<String>> set = nodes.start(backend).use(TAGS).at(Tags::plain);
        set.set(Set.copyOf(words(98)));
        set.set(Set.copyOf(words(99)));

        assertThat(last()).startsWith("{\"format\":1,").contains("replace");
    }

    /** Format 2, which every build must open. If this fails, fix the code: the texts never change. */
    @Test
    void aPatchOfFormatTwoOpens() {
        Nodes.append(
                backend, "tags", "{\"format\":1,\"schema\":1,\"state\":{\"plain\":[\"a\",\"b\",\"c\"],\"rich\":[]}}");
        Nodes.append(backend, "tags", """
                {"format":2,"schema":1,"patch":[\
                {"op":"amend","path":"/plain","value":{"add":["x"],"at":[1],"remove":["b"]}},\
                {"op":"amend","path":"/plain","value":{"add":["y"]}}]}""");

        assertThat(nodes.start(backend).use(TAGS).peek().plain()).containsExactly("a", "x", "c", "y");
    }

    @Test
    void aJavaBeanThatIsSetWholeCostsWhatChangedInIt() {
        WriteBehindTest.Shelf before = new WriteBehindTest.Shelf();
        before.setTags(Set.copyOf(words(5000)));
        WriteBehindTest.Shelf after = new WriteBehindTest.Shelf();
        after.setTags(Set.copyOf(words(5001)));
        after.setName("renamed");

        nodes.start(backend).use(durable("tags", before)).set(after);

        assertThat(last()).hasSizeLessThan(200);
        assertThat(nodes.start(backend).use(durable("tags", before)).peek())
                .extracting("name", "tags")
                .containsExactly("renamed", after.getTags());
    }

    record Group(int id, Set<String> roles) {}

    record Groups(Set<Group> all) {}

    @Test
    void anElementIsRemovedThoughItsWriterHadASetInsideItInAnotherOrder() {
        Backend own = JdbcBackend.of(Flaky.memory());
        Nodes.append(own, "groups", """
                {"format":1,"schema":1,"state":{"all":[{"id":1,"roles":["a","b"]},{"id":2,"roles":["a","b"]}]}}""");
        Nodes.append(own, "groups", """
                {"format":2,"schema":1,"patch":[{"op":"amend","path":"/all","value":{"remove":[{"id":2,"roles":["b","a"]}]}}]}""");
        Format<Groups> later = Format.of(Groups.class).version(2, json -> json);

        assertThat(nodes.start(own)
                        .use(Nodes.durable("groups", new Groups(Set.of()), Durable.plugin(later)))
                        .peek()
                        .all())
                .containsExactly(new Group(1, Set.of("a", "b")));
    }
}
