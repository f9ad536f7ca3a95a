package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.vaadin.addons.flowstate.persist.internal.log.LoadedLog;
import org.vaadin.addons.flowstate.state.State;
import tools.jackson.databind.JsonNode;

/** Patches between values and merges of them, over every shape that is stored. */
class MergePropertiesTest {
    sealed interface Body {}

    record Text(String value) implements Body {}

    record Numbers(List<Long> value) implements Body {}

    enum Blank implements Body {
        BLANK
    }

    record Leaf(String word, List<String> words) {}

    static class Bean {
        private String name;
        private Leaf leaf;
        private List<String> names = List.of();

        String getName() {
            return name;
        }

        void setName(String name) {
            this.name = name;
            names = name == null ? List.of() : List.of(name);
        }

        Leaf getLeaf() {
            return leaf;
        }

        void setLeaf(Leaf leaf) {
            this.leaf = leaf;
        }

        List<String> getNames() {
            return names;
        }
    }

    record Card(int id, Body body, Optional<Leaf> extra, List<Leaf> notes, Set<String> tags, Bean bean) {}

    record Deck(List<Card> cards, Map<String, Card> named) {}

    private static final List<String> WORDS = List.of("", "a", "0", "a/b", "~1", "@case", "🎉", "\ud83d");
    private static final Deck EMPTY = new Deck(List.of(), Map.of());
    private static final Codec<Deck> CODEC = Codec.of("test", Format.of(Deck.class), EMPTY);

    /** Who edits a place. */
    private enum Side {
        OURS,
        THEIRS,
        NOBODY
    }

    /** One place in the ancestor, on each side, and with the edits of both. */
    private record Versions<T>(T ancestor, T ours, T theirs, T both) {
        static <T> Versions<T> of(Function<Function<Versions<?>, Object>, T> build) {
            return new Versions<>(
                    build.apply(Versions::ancestor),
                    build.apply(Versions::ours),
                    build.apply(Versions::theirs),
                    build.apply(Versions::both));
        }
    }

    /** Gives each place to at most one side, so what a merge must yield is known. */
    @SuppressWarnings("unchecked")
    private record Dealer(Random random) {
        <T> Versions<T> place(Supplier<T> values) {
            return edit(values.get(), values.get());
        }

        <T> Versions<T> edit(T before, T after) {
            return switch (List.of(Side.values()).get(random.nextInt(3))) {
                case OURS -> new Versions<>(before, after, before, after);
                case THEIRS -> new Versions<>(before, before, after, after);
                case NOBODY -> new Versions<>(before, before, before, before);
            };
        }

        <T> T orNull(T value) {
            return random.nextInt(5) == 0 ? null : value;
        }

        <T> List<T> some(Supplier<T> items) {
            return Stream.generate(items).limit(random.nextInt(4)).toList();
        }

        String word() {
            return orNull(WORDS.get(random.nextInt(WORDS.size())));
        }

        Leaf leaf() {
            return orNull(new Leaf(word(), orNull(some(this::word))));
        }

        Body body() {
            return orNull(List.of(new Text(word()), new Numbers(some(random::nextLong)), Blank.BLANK)
                    .get(random.nextInt(3)));
        }

        Versions<Card> card(int id) {
            Versions<Body> body = place(this::body);
            Versions<Optional<Leaf>> extra = place(() -> Optional.ofNullable(leaf()));
            Versions<List<Leaf>> notes = place(() -> orNull(some(this::leaf)));
            List<Versions<String>> tags =
                    WORDS.stream().map(tag -> edit(orNull(tag), orNull(tag))).toList();
            Versions<String> name = place(this::word);
            Versions<Leaf> leaf = place(this::leaf);
            return Versions.of(in -> {
                Bean bean = new Bean();
                bean.setName((String) in.apply(name));
                bean.setLeaf((Leaf) in.apply(leaf));
                return new Card(
                        id,
                        (Body) in.apply(body),
                        (Optional<Leaf>) in.apply(extra),
                        (List<Leaf>) in.apply(notes),
                        new LinkedHashSet<>(present(tags, in)),
                        bean);
            });
        }

        /** A card that one side adds or removes, or that both may edit. */
        Versions<Card> member(int id) {
            Versions<Card> card = card(id);
            return switch (random.nextInt(4)) {
                case 0 -> edit(null, card.ancestor());
                case 1 -> edit(card.ancestor(), null);
                default -> card;
            };
        }

        <T> List<T> present(List<Versions<T>> members, Function<Versions<?>, Object> in) {
            return (List<T>) members.stream().map(in).filter(Objects::nonNull).toList();
        }

        Versions<Deck> deck() {
            List<Versions<Card>> cards = IntStream.range(0, random.nextInt(24))
                    .mapToObj(this::member)
                    .toList();
            List<Versions<Card>> named = IntStream.range(0, random.nextInt(WORDS.size()))
                    .mapToObj(this::member)
                    .toList();
            return Versions.of(in -> {
                List<Card> list = new ArrayList<>(present(cards, in));
                List<Card> entries = new ArrayList<>(present(named, in));
                if (random.nextBoolean()) {
                    Collections.shuffle(list, random);
                    Collections.shuffle(entries, random);
                }
                Map<String, Card> map = new LinkedHashMap<>();
                entries.forEach(card -> map.put(WORDS.get(card.id()), card));
                return new Deck(list, map);
            });
        }
    }

    private static State<Deck> state(Deck deck, boolean keyed) {
        State<Deck> state = State.of(deck);
        if (keyed) {
            state.list(Deck::cards, Card::id);
        }
        return state;
    }

    @Property(tries = 150, seed = "1")
    void thePatchBetweenTwoValuesRebuildsTheSecond(@ForAll long seed, @ForAll boolean keyed, @ForAll boolean related) {
        Dealer dealer = new Dealer(new Random(seed));
        Versions<Deck> decks = dealer.deck();
        Deck first = decks.ancestor();
        Deck second = related ? decks.both() : dealer.deck().ancestor();
        State<Deck> state = state(first, keyed);
        List<Backend.Entry> log = new ArrayList<>(List.of(new Backend.Entry(1, 1, 0, CODEC.write(first))));

        CODEC.patch(Recorded.storeOf(state), first, second).ifPresent(patch -> {
            assertThat(CODEC.apply(patch, state)).isTrue();
            log.add(new Backend.Entry(2, 2, 1, patch));
        });

        assertThat(CODEC.toJson(state.peek())).isEqualTo(CODEC.toJson(second));
        // A later schema version patches the JSON itself, as the browser does.
        Codec<Deck> later = Codec.of("test", Format.of(Deck.class).version(2, json -> json), EMPTY);
        for (Codec<Deck> codec : List.of(CODEC, later)) {
            assertThat(CODEC.toJson(
                            LoadedLog.from(log, codec.codec, EMPTY).position().state()))
                    .isEqualTo(CODEC.toJson(second));
        }
    }

    @Property(tries = 150, seed = "2")
    void aMergeKeepsEditsToDifferentPlaces(@ForAll long seed) {
        Versions<Deck> decks = new Dealer(new Random(seed)).deck();
        State<Deck> state = state(decks.ours(), true);

        CODEC.merge(Recorded.storeOf(state), decks.ancestor(), decks.theirs());

        assertThat(unordered(state.peek())).isEqualTo(unordered(decks.both()));
    }

    /** Both sides may have moved cards, and both add to sets. */
    private static JsonNode unordered(Deck deck) {
        Map<String, Card> named = new HashMap<>(deck.named());
        named.replaceAll((name, card) -> unordered(card));
        return CODEC.toJson(new Deck(
                deck.cards().stream()
                        .sorted(Comparator.comparingInt(Card::id))
                        .map(MergePropertiesTest::unordered)
                        .toList(),
                named));
    }

    private static Card unordered(Card card) {
        return new Card(card.id(), card.body(), card.extra(), card.notes(), new TreeSet<>(card.tags()), card.bean());
    }
}
