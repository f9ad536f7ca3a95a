package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.merge.Edit;
import org.vaadin.addons.flowstate.state.internal.merge.MergeTerms;
import org.vaadin.addons.flowstate.state.internal.merge.ThreeWayMerge;

class MergeTest {
    private static final AtomicInteger READS = new AtomicInteger();
    private static final Rules<Object> NONE = Rules.of(r -> {});

    record Item(int key, String text) {
        @Override
        public String text() {
            READS.incrementAndGet();
            return text;
        }

        @Override
        public int key() {
            READS.incrementAndGet();
            return key;
        }
    }

    record Board(List<Item> items) {}

    private static Board board(int size) {
        return new Board(IntStream.range(0, size)
                .mapToObj(key -> new Item(key, "t" + key))
                .toList());
    }

    private static ListState<Item> items(State<Board> board, boolean keyed) {
        return keyed ? board.list(Board::items, Item::key) : board.list(Board::items);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anItemIsPlacedByItsNeighbours(boolean keyed) {
        State<Board> store = State.of(board(5));
        Form<Board> draft = Form.draft(store, NONE);
        items(draft.state(), keyed).removeAt(0, 1);
        items(draft.state(), keyed).insert(2, new Item(35, "mine"));
        items(store, keyed).insert(3, new Item(25, "theirs"));

        draft.submit();

        assertThat(store.get().items()).extracting(Item::key).containsExactly(2, 25, 3, 35, 4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tenTimesTheItemsCostAboutTenTimesTheReads(boolean keyed) {
        assertThat(readsOfAMerge(5_000, keyed)).isLessThan(15 * readsOfAMerge(500, keyed));
    }

    /** I shuffle the list. They add to it, and have loaded each item anew. */
    private static int readsOfAMerge(int size, boolean keyed) {
        Board base = board(size);
        List<Item> mine = new ArrayList<>(base.items);
        Collections.shuffle(mine, new Random(1));
        State<Board> store = State.of(base);
        items(store, keyed);
        MergeTerms terms = (list, item) -> MergeTerms.keyingIn(store.store(), list, item);
        Board theirs = board(size + 1);
        READS.set(0);

        ThreeWayMerge.Result result = ThreeWayMerge.of(base, new Board(mine), theirs, terms, MergeTerms.Winner.MINE);

        int reads = READS.get();
        List<Item> merged = new ArrayList<>(((Board) Edit.apply(result.edit(), theirs, () -> "board")).items);
        assertThat(merged.remove(theirs.items.getLast())).isTrue();
        assertThat(merged).isEqualTo(mine);
        return reads;
    }
}
