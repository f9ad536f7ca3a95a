package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A commit passes over the readers that its earlier changes have woken, and must miss none of the others. */
class CrowdedListTest {
    private static final int ROWS = 40;

    record Page(List<Integer> numbers) {}

    private final ListState<Integer> numbers =
            State.of(new Page(IntStream.range(0, ROWS).boxed().toList())).list(Page::numbers, Integer::intValue);

    @Test
    void everyPositionEndsOnItsValueAfterABatchOfShifts() {
        List<Integer> shown = new ArrayList<>(numbers.peek());
        IntStream.range(0, ROWS).forEach(index -> numbers.at(index).subscribe(number -> shown.set(index, number)));
        Random random = new Random(1);

        for (int batch = 0; batch < 200; batch++) {
            int fresh = ROWS + batch;
            numbers.batch(() -> {
                for (int step = random.nextInt(4); step >= 0; step--) {
                    int from = random.nextInt(ROWS - 3);
                    numbers.move(from, from + random.nextInt(4));
                }
                if (random.nextBoolean()) {
                    numbers.removeAt(random.nextInt(ROWS));
                    numbers.insert(random.nextInt(ROWS), fresh);
                }
            });

            assertThat(shown).isEqualTo(numbers.peek());
        }
    }

    @Test
    void eachOfManySubscribersHearsEveryChangeOfABatch() {
        List<Integer> heard = new ArrayList<>();
        IntStream.range(0, ROWS)
                .forEach(any -> numbers.subscribeChanges(
                        update -> heard.add(update.changes().size())));

        numbers.batch(() -> {
            numbers.add(-1);
            numbers.removeKey(-1);
            numbers.add(-2);
        });

        assertThat(heard).hasSize(ROWS).containsOnly(3);
    }

    @Test
    void aSilentChangeDoesNotHideALoudOneAfterIt() {
        List<Integer> sizes = new ArrayList<>();
        List<Integer> firsts = new ArrayList<>();
        IntStream.range(0, ROWS).forEach(any -> numbers.size().subscribe(sizes::add));
        numbers.at(0).subscribe(firsts::add);

        numbers.batch(() -> {
            numbers.silently(() -> numbers.insert(0, -1));
            numbers.insert(0, -2);
        });

        assertThat(sizes).hasSize(ROWS).containsOnly(ROWS + 2);
        assertThat(firsts).containsExactly(-2);
    }
}
