package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.log.LoadedLog;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.MapState;
import org.vaadin.addons.flowstate.state.State;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class PatchPropertiesTest {
    sealed interface Body {}

    record Text(String value) implements Body {}

    record Numbers(List<Long> value) implements Body {}

    record Range(int from, int to) {
        Range {
            if (from > to) {
                throw new IllegalArgumentException("backwards");
            }
        }
    }

    record Card(int id, Body body, Range range, List<String> notes, Set<Integer> tags) {}

    record Deck(List<Card> cards, Map<String, Card> named) {}

    private static final List<String> WORDS = List.of("", "a", "0", "-", "a/b", "~1", "@case", "🎉", "\"", "\ud83d");

    /** Makes seeded edits of every kind. */
    private static final class Editor {
        final Random random;
        int ids;

        Editor(long seed) {
            random = new Random(seed);
        }

        String word() {
            return WORDS.get(random.nextInt(WORDS.size()));
        }

        Card card() {
            int from = random.nextInt(100);
            return new Card(
                    ids++,
                    random.nextBoolean() ? new Text(word()) : new Numbers(List.of(random.nextLong())),
                    new Range(from, from + 1),
                    Stream.generate(this::word).limit(random.nextInt(3)).toList(),
                    Set.of(random.nextInt(3)));
        }

        Deck deck() {
            return new Deck(
                    Stream.generate(this::card).limit(random.nextInt(24)).toList(), Map.of(word(), card()));
        }

        void batch(State<Deck> deck, boolean keyed) {
            ListState<Card> cards = keyed ? deck.list(Deck::cards, Card::id) : deck.list(Deck::cards);
            deck.batch(() ->
                    IntStream.rangeClosed(0, random.nextInt(8)).forEach(i -> edit(cards, deck.entries(Deck::named))));
        }

        void edit(ListState<Card> cards, MapState<String, Card> named) {
            int size = cards.peek().size();
            switch (random.nextInt(size == 0 ? 4 : 10)) {
                case 0 -> cards.insert(random.nextInt(size + 1), card());
                case 1 -> named.put(word(), card());
                case 2 -> named.remove(word());
                case 3 -> named.peek().keySet().stream().findFirst().ifPresent(key -> edit(named.entry(key)));
                case 4 -> cards.removeAt(random.nextInt(size));
                case 5 -> cards.move(random.nextInt(size), random.nextInt(size));
                case 6 -> {
                    List<Card> shuffled = new ArrayList<>(cards.peek());
                    Collections.rotate(shuffled, random.nextInt(3));
                    shuffled.set(0, card());
                    cards.set(shuffled);
                }
                default -> edit(cards.at(random.nextInt(size)));
            }
        }

        void edit(State<Card> card) {
            Card other = card();
            switch (random.nextInt(5)) {
                case 0 -> card.at(Card::body).set(other.body());
                case 1 ->
                    card.at(Card::body).as(Numbers.class).list(Numbers::value).add(random.nextLong());
                case 2 -> card.at(Card::range).set(other.range());
                case 3 -> card.at(Card::tags).set(other.tags());
                default -> card.list(Card::notes).insert(0, word());
            }
        }
    }

    @Property(tries = 200, seed = "1")
    void applyingThePatchesGivesTheState(
            @ForAll long seed, @ForAll boolean writerHasKeys, @ForAll boolean readerHasKeys) {
        Editor editor = new Editor(seed);
        Deck start = editor.deck();
        Recorded<Deck> writer = new Recorded<>(start);
        Recorded<Deck> reader = new Recorded<>(start);
        State<Deck> echo = State.of(start);
        if (readerHasKeys) {
            reader.state.list(Deck::cards, Card::id);
        }
        List<Backend.Entry> log = new ArrayList<>(List.of(new Backend.Entry(1, 1, 0, writer.codec.write(start))));

        for (int commits = 0; commits < 6; commits++) {
            editor.batch(writer.state, writerHasKeys);
            writer.patches.forEach(
                    patch -> log.add(new Backend.Entry(log.size() + 1, log.size() + 1, log.size(), patch)));

            assertThat(writer.sendTo(reader.state)).isTrue();
            assertThat(reader.state.peek()).isEqualTo(writer.state.peek());
            // The changes that the reader's own plugins hear must tell the same story.
            assertThat(reader.sendTo(echo)).isTrue();
            assertThat(echo.peek()).isEqualTo(writer.state.peek());
        }

        // A later schema version patches the JSON itself, with no model to go by.
        Codec<Deck> later = Codec.of("test", Format.of(Deck.class).version(2, json -> json), start);
        for (Codec<Deck> codec : List.of(writer.codec, later)) {
            assertThat(LoadedLog.from(log, codec.codec, start).position().state())
                    .isEqualTo(writer.state.peek());
        }
    }

    @Property(tries = 800, seed = "2")
    void damagedDataGivesOnlyOurOwnErrorAndChangesNothing(@ForAll long seed) {
        Editor editor = new Editor(seed);
        Deck start = editor.deck();
        Recorded<Deck> writer = new Recorded<>(start);
        writer.state.list(Deck::cards, Card::id).add(editor.card());
        editor.batch(writer.state, true);
        Codec<Everything> everything = Codec.of("test", Format.of(Everything.class), Everything.blank());
        Codec<Deck> later = Codec.of("test", Format.of(Deck.class).version(2, json -> json), start);
        String patch = damage(writer.patches.getLast(), editor.random);
        State<Deck> target = State.of(start);
        target.list(Deck::cards, Card::id);

        if (fails(() -> writer.codec.apply(patch, target))) {
            assertThat(target.peek()).isSameAs(start);
        }
        fails(() -> everything.read(damage(everything.write(Everything.sample()), editor.random), Everything.blank()));
        List<Backend.Entry> log =
                List.of(new Backend.Entry(1, 1, 0, writer.codec.write(start)), new Backend.Entry(2, 2, 1, patch));
        fails(() -> LoadedLog.from(log, later.codec, start));
    }

    /** Any other exception fails the test. */
    private static boolean fails(Runnable reading) {
        try {
            reading.run();
            return false;
        } catch (FormatException e) {
            assertThat(e).hasMessageStartingWith("The data of store 'test' ");
            return true;
        }
    }

    private static String damage(String text, Random random) {
        int at = random.nextInt(text.length());
        return switch (random.nextInt(5)) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, at) + "0-9/\"{[,e".charAt(random.nextInt(9)) + text.substring(at + 1);
            default -> swapAValue(text, random);
        };
    }

    private static String swapAValue(String text, Random random) {
        List<String> junk = List.of(
                "null",
                "[]",
                "{}",
                "[null]",
                "true",
                "-1",
                "1e400",
                "\"\"",
                "\"move\"",
                "\"remove\"",
                "\"add\"",
                "\"/cards\"",
                "\"/cards/99\"",
                "\"/cards/-\"",
                "\"/cards/0/id\"",
                "\"/cards/0/tags/0\"",
                "\"/named/a\"",
                "{\"@case\":1}");
        JsonNode json = Json.MAPPER.readTree(text);
        List<Consumer<JsonNode>> places = new ArrayList<>();
        collect(json, places);
        places.get(random.nextInt(places.size())).accept(Json.MAPPER.readTree(junk.get(random.nextInt(junk.size()))));
        return json.toString();
    }

    private static void collect(JsonNode json, List<Consumer<JsonNode>> places) {
        if (json instanceof ObjectNode object) {
            object.propertyNames().forEach(name -> places.add(value -> object.set(name, value)));
        } else if (json instanceof ArrayNode array) {
            IntStream.range(0, array.size()).forEach(i -> places.add(value -> array.set(i, value)));
        }
        json.forEach(child -> collect(child, places));
    }
}
