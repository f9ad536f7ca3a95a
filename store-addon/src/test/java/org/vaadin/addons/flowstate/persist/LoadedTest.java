package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.internal.log.LoadedLog;

class LoadedTest {
    private static final AtomicInteger BUILT = new AtomicInteger();

    record Latest(List<Integer> numbers) {
        Latest {
            BUILT.incrementAndGet();
            if (numbers.size() != 3) {
                throw new IllegalArgumentException("Always three");
            }
        }
    }

    @Test
    void aLongLogIsAppliedInAFewWritesOfWholePatches() {
        Latest start = new Latest(List.of(0, 0, 0));
        Codec<Latest> codec = Codec.of("test", Format.of(Latest.class), start);
        List<Backend.Entry> log = new ArrayList<>(List.of(new Backend.Entry(1, 1, 0, codec.write(start))));
        for (int i = 1; i <= 2000; i++) {
            log.add(new Backend.Entry(i + 1, i + 1, i, """
                    {"format":1,"schema":1,"patch":[{"op":"add","path":"/numbers/0","value":%d},
                    {"op":"move","from":"/numbers/0","path":"/numbers/3"},{"op":"remove","path":"/numbers/0"}]}
                    """.formatted(i)));
        }
        BUILT.set(0);

        assertThat(LoadedLog.from(log, codec.codec, start).position().state().numbers())
                .containsExactly(1998, 1999, 2000);
        // One write for all would take quadratic time in a long list, and so would one for each.
        assertThat(BUILT).hasValueBetween(3, 20);
    }
}
