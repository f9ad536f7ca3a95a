package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class RepeatedChangeTest {

    record Card(int id, String title) {}

    record Deck(List<Card> cards, Map<String, String> labels) {}

    private static final Card A = new Card(1, "a");
    private static final Card B = new Card(2, "b");
    private static final Card C = new Card(3, "c");
    private static final Deck BASE = new Deck(List.of(A, B), Map.of());

    private final List<Boolean> results = new ArrayList<>();

    private Deck repeat(Deck edited, Deck present, Predicate<Object> replaceable) {
        State<Deck> deck = State.of(present);
        deck.list(Deck::cards, Card::id);
        List<Change> changes = deck.store().diff(Path.root(), BASE, edited);
        Revision.write(deck, whole -> changes.forEach(change -> results.add(whole.repeat(change, replaceable))));
        return deck.peek();
    }

    @Test
    void anEditFindsItsItemWhereverItIsByNow() {
        Card renamed = new Card(2, "new");

        Deck result =
                repeat(new Deck(List.of(A, renamed), Map.of()), new Deck(List.of(B, C, A), Map.of()), "b"::equals);

        assertThat(result.cards()).containsExactly(renamed, C, A);
        assertThat(results).containsExactly(true);
    }

    @Test
    void aMissingTargetAndATakenKeyAreSkipped() {
        Deck present = new Deck(List.of(C), Map.of());

        assertThat(repeat(new Deck(List.of(new Card(2, "new"), C), Map.of()), present, any -> true))
                .isEqualTo(present);
        assertThat(results).containsExactly(false, false, false);
    }

    @Test
    void aValueThatIsNotReplaceableStays() {
        Deck present = new Deck(List.of(A, B), Map.of("k", "theirs"));

        assertThat(repeat(new Deck(List.of(new Card(2, "new")), Map.of("k", "mine")), present, any -> false))
                .isEqualTo(present);
        assertThat(results).containsExactly(false, false, false);
    }
}
