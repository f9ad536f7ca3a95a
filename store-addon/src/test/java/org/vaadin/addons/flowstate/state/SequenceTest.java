package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.internal.collection.Sequence;

class SequenceTest {
    private final Random random = new Random(3);

    private static void assertSame(List<Object> expected, Sequence actual) {
        List<Object> iterated = new ArrayList<>();
        actual.iterator().forEachRemaining(iterated::add);
        assertThat(iterated).isEqualTo(expected);
        assertThat(IntStream.range(0, actual.size()).mapToObj(actual::get).toList())
                .isEqualTo(expected);
    }

    @Test
    void holdsWhatItWasMadeOfAtEachBorderOfItsNodes() {
        for (int size : new int[] {0, 1, 32, 33, 1024, 1025, 32_769}) {
            List<Object> items =
                    IntStream.range(0, size).<Object>mapToObj(i -> i).toList();
            assertSame(items, Sequence.of(items));
        }
    }

    @Test
    void followsAnArrayListAsItGrowsAndEmptiesAndKeepsItsEarlierVersions() {
        List<Object> model = new ArrayList<>();
        Sequence sequence = Sequence.of(model);
        Map<Sequence, List<Object>> versions = new HashMap<>();
        for (int step = 0; step < 12_000 || !model.isEmpty(); step++) {
            Object item = step % 7 == 0 ? null : step;
            int edit = random.nextInt(10);
            if (model.isEmpty() || edit < (step < 12_000 ? 6 : 1)) {
                int at = edit == 0 ? 0 : edit == 1 ? model.size() : random.nextInt(model.size() + 1);
                model.add(at, item);
                sequence = sequence.plus(at, item);
            } else if (edit == 9) {
                int at = random.nextInt(model.size());
                model.set(at, item);
                sequence = sequence.with(at, item);
            } else {
                int at = random.nextInt(model.size());
                model.remove(at);
                sequence = sequence.minus(at);
            }
            if (step % 500 == 0) {
                versions.put(sequence, new ArrayList<>(model));
            }
        }

        assertSame(List.of(), sequence);
        versions.forEach((version, items) -> assertSame(items, version));
    }

    @Test
    void aLongKeyedListFindsEachKeyThroughShiftsReturnsAndShrinking() {
        record Item(int id) {}
        record Page(List<Item> items) {}
        List<Item> model =
                new ArrayList<>(IntStream.range(0, 400).mapToObj(Item::new).toList());
        ListState<Item> items = State.of(new Page(List.copyOf(model))).list(Page::items, Item::id);

        for (int step = 0; step < 3000; step++) {
            Item item = new Item(random.nextInt(500));
            assertThat(items.store().positionOf(items.item(item.id()).path()).map(Path::last))
                    .isEqualTo(Optional.of(model.indexOf(item))
                            .filter(index -> index >= 0)
                            .map(Path.Index::new));
            if (model.remove(item)) {
                items.removeKey(item.id());
            } else if (step < 1000 || step % 10 == 0) {
                int at = step % 2 == 0 ? 0 : random.nextInt(model.size() + 1);
                model.add(at, item);
                items.insert(at, item);
            }
        }

        assertThat(items.peek()).isEqualTo(model).hasSizeLessThan(100);
    }
}
