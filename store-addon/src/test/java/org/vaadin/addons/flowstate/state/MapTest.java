package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.testing.Reader;

class MapTest {
    record Prices(Map<String, Integer> byName, SortedMap<String, Integer> sorted) {}

    private final State<Prices> prices = State.of(new Prices(Map.of("a", 1), new TreeMap<>()));
    private final MapState<String, Integer> byName = prices.entries(Prices::byName);

    @Test
    void aReaderOfAMissingKeyRunsOnceWhenItIsAddedWhateverTheKeyHolds() {
        List<String> keys = List.of("a.b", "a/b", "~0", "*");
        List<Reader<Integer>> readers =
                keys.stream().map(key -> Reader.of(byName.entry(key))).toList();

        keys.forEach(key -> byName.put(key, key.length()));

        assertThat(readers.stream().map(Reader::take)).containsExactly(List.of(3), List.of(3), List.of(2), List.of(1));
    }

    @Test
    void keysKeepTheirOrderAndIgnoreEditedValues() {
        Reader<Set<String>> keys = Reader.of(byName.keys());
        byName.put("z", 1);
        byName.put("m", 1);
        keys.take();

        byName.put("z", 2);
        assertThat(keys.take()).isEmpty();
        assertThat(byName.keys().get()).containsExactly("a", "z", "m");

        assertThat(byName.remove("z")).isTrue();
        assertThat(byName.remove("z")).isFalse();
        assertThat(keys.take()).containsExactly(Set.of("a", "m"));
    }

    @Test
    void severalEntriesAreOneWrite() {
        Reader<Map<String, Integer>> reader = Reader.of(byName);

        byName.putAll(Map.of("a", 2, "b", 3));

        assertThat(reader.take()).containsExactly(Map.of("a", 2, "b", 3));
    }

    @Test
    void anEntryWithADefaultCountsFromIt() {
        byName.entry("hits").orElse(0).update(n -> n + 1);

        assertThat(byName.peek()).containsEntry("hits", 1);
    }

    @Test
    void aSortedMapStaysSorted() {
        MapState<String, Integer> sorted = prices.entries(Prices::sorted);
        sorted.put("b", 1);
        sorted.put("a", 1);

        assertThat(prices.peek().sorted().keySet()).containsExactly("a", "b");
    }

    @Test
    void aMapThatIsOnlyPutInAnotherOrderIsStored() {
        byName.put("b", 1);
        Reader<Set<String>> keys = Reader.of(byName.keys());

        byName.update(map -> new TreeMap<>(map).descendingMap());

        assertThat(keys.take()).singleElement().hasToString("[b, a]");
    }

    @Test
    void aRemovalFromAMissingEntryAddsNoEntry() {
        MapState<String, List<String>> lists = MapState.of(State.of(Map.<String, List<String>>of()));
        MapState<String, Map<String, Integer>> maps = MapState.of(State.of(Map.<String, Map<String, Integer>>of()));

        ListState.of(lists.entry("x")).pop();
        MapState.of(maps.entry("x")).remove("y");

        assertThat(lists.get()).isEmpty();
        assertThat(maps.get()).isEmpty();
    }

    @Test
    void anEnumMapCanLoseItsLastEntry() {
        record Week(EnumMap<DayOfWeek, Integer> hours) {}
        State<Week> week = State.of(new Week(new EnumMap<>(Map.of(DayOfWeek.MONDAY, 8))));

        week.entries(Week::hours).remove(DayOfWeek.MONDAY);

        assertThat(week.get().hours()).isEmpty();
    }
}
