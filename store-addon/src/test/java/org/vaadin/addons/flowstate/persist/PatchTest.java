package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.vaadin.flow.function.SerializableFunction;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;

class PatchTest {
    record Item(int id, String title) {}

    record Shelf(String name, List<Item> items) {}

    private static Shelf shelf(int size) {
        return new Shelf(
                "",
                IntStream.range(0, size).mapToObj(i -> new Item(i, "item " + i)).toList());
    }

    private static ListState<Item> items(State<Shelf> shelf) {
        return shelf.list(Shelf::items, Item::id);
    }

    @Test
    void everyKindOfValueComesBackEqualAsADocumentAndAsAPatch() {
        Recorded<Everything> source = new Recorded<>(Everything.blank());
        State<Everything> copy = State.of(Everything.blank());

        source.state.set(Everything.sample());
        source.state.at(Everything::owner).at(Everything.Person::getName).set("Grace");
        source.state
                .list(Everything::figures)
                .at(1)
                .as(Everything.Square.class)
                .at(Everything.Square::size)
                .set(BigDecimal.TEN);

        assertThat(source.sendTo(copy)).isTrue();
        assertThat(copy.peek()).isEqualTo(source.state.peek());
        assertThat(source.codec.read(source.codec.write(Everything.sample()), Everything.blank()))
                .isEqualTo(Everything.sample());
    }

    @Test
    void aPatchHoldsTheChangeAndNotTheStore() {
        Recorded<Shelf> source = new Recorded<>(shelf(1000));

        items(source.state).item(500).at(Item::title).set("new");

        assertThat(source.patches).containsExactly("""
                {"format":1,"schema":1,"patch":[{"op":"replace","path":"/items/500/title","value":"new","keys":["500"]}]}""");
    }

    @Test
    void editsThatCrossFindTheirItemsByKey() {
        Recorded<Shelf> left = new Recorded<>(shelf(4));
        Recorded<Shelf> right = new Recorded<>(shelf(4));
        items(left.state).removeKey(0);
        items(right.state).item(2).at(Item::title).set("edited");
        items(right.state).item(0).at(Item::title).set("too late");
        String removal = left.patches.getFirst();

        assertThat(right.sendTo(left.state)).isFalse();
        assertThat(left.codec.apply(removal, right.state)).isTrue();

        assertThat(left.state.peek()).isEqualTo(right.state.peek());
        assertThat(left.state.peek().items()).extracting(Item::title).containsExactly("item 1", "edited", "item 3");
    }

    @Test
    void anItemThatIsAlreadyThereIsNotAddedTwice() {
        Recorded<Shelf> source = new Recorded<>(shelf(1));
        items(source.state).add(new Item(5, "five"));

        assertThat(source.sendTo(source.state)).isFalse();
        assertThat(source.state.peek().items()).hasSize(2);
    }

    @Test
    void aPatchThatWouldSearchWithoutEndIsRefused() {
        Recorded<Shelf> target = new Recorded<>(shelf(1000));
        items(target.state);
        String operations = String.join(
                ",", Collections.nCopies(5000, "{\"op\":\"remove\",\"path\":\"/items/0\",\"keys\":[\"x\"]}"));

        FormatTest.assertFails(
                FormatException.Reason.TOO_BIG,
                "too many items",
                () -> target.codec.apply("{\"format\":1,\"schema\":1,\"patch\":[" + operations + "]}", target.state));
    }

    record Strict(int from, int to) {
        Strict {
            if (from > to) {
                throw new IllegalArgumentException("backwards");
            }
        }
    }

    record Clamped(int to, int from) {
        Clamped {
            to = Math.max(from, to);
        }
    }

    record Ranges(Strict strict, Clamped clamped) {}

    @Test
    void constructorsSeeOnlyTheEndResult() {
        Ranges start = new Ranges(new Strict(1, 2), new Clamped(20, 10));
        Recorded<Ranges> source = new Recorded<>(start);
        State<Ranges> copy = State.of(start);

        source.state.set(new Ranges(new Strict(5, 6), new Clamped(2, 1)));
        source.sendTo(copy);

        assertThat(copy.peek()).isEqualTo(source.state.peek());
    }

    @Test
    void aPatchThatAConstructorRejectsChangesNothing() {
        Recorded<Strict> target = new Recorded<>(new Strict(1, 2));

        assertThatThrownBy(() -> target.codec.apply("""
                        {"format":1,"schema":1,"patch":[{"op":"replace","path":"/from","value":9}]}""", target.state))
                .isInstanceOf(FormatException.class)
                .hasRootCauseMessage("backwards");
        assertThat(target.state.peek()).isEqualTo(new Strict(1, 2));
    }

    @Test
    void aStoreThatGoesByKeyFollowsOneThatGoesByPosition() {
        Recorded<Shelf> source = new Recorded<>(shelf(30));
        State<Shelf> keyed = State.of(shelf(30));
        State<Item> seventh = items(keyed).item(7);

        source.state.at(Shelf::items).update(List::reversed);
        source.sendTo(keyed);

        assertThat(keyed.peek()).isEqualTo(source.state.peek());
        assertThat(seventh.peek().title()).isEqualTo("item 7");
    }

    record Counted(int id, String title) {
        static final AtomicInteger TOUCHES = new AtomicInteger();

        @Override
        public int id() {
            TOUCHES.incrementAndGet();
            return id;
        }
    }

    record Pile(int next, List<Counted> items) {}

    @Test
    void applyingAPatchLeavesTheOtherItemsUnread() {
        Pile start = new Pile(
                0, IntStream.range(0, 5000).mapToObj(i -> new Counted(i, "")).toList());
        Recorded<Pile> source = new Recorded<>(start);
        State<Pile> copy = State.of(start);
        copy.list(Pile::items, Counted::id).item(1).at(Counted::title).set("indexed");
        ListState<Counted> items = source.state.list(Pile::items, Counted::id);
        source.state.batch(() -> {
            items.add(new Counted(-1, "new"));
            items.item(2500).at(Counted::title).set("edited");
            items.removeKey(10);
            source.state.at(Pile::next).set(1);
        });
        Counted.TOUCHES.set(0);

        source.sendTo(copy);

        assertThat(Counted.TOUCHES.get()).isBetween(1, 100);
        assertThat(copy.peek().items().get(2499).title()).isEqualTo("edited");
    }

    @Test
    void aCommitOfVeryManyChangesReplacesTheWholeState() {
        Recorded<Shelf> source = new Recorded<>(shelf(0));
        State<Shelf> copy = State.of(shelf(0));

        source.state.set(shelf(10_001));

        assertThat(source.patches.getFirst()).contains("[{\"op\":\"replace\",\"path\":\"\"");
        source.sendTo(copy);
        assertThat(copy.peek()).isEqualTo(shelf(10_001));
    }

    record Ranking(Map<String, Integer> places) {}

    private static Map<String, Integer> ordered(String... keys) {
        Map<String, Integer> map = new LinkedHashMap<>();
        List.of(keys).forEach(key -> map.put(key, 0));
        return map;
    }

    @Test
    void aMapWhoseOrderAloneChangedIsStoredAndReordersALoadedCopy() {
        Ranking start = new Ranking(ordered("a", "b"));
        Recorded<Ranking> source = new Recorded<>(start);
        State<Ranking> copy = State.of(source.codec.read(source.codec.write(start), start));

        source.state.at(Ranking::places).set(ordered("b", "a"));
        source.sendTo(copy);

        assertThat(copy.peek().places().keySet()).containsExactly("b", "a");
        assertThat(copy.at(Ranking::places).set(ordered("a", "b"))).isTrue();
    }

    record Device(
            String token,
            String owner,
            String name,
            @JsonIgnore String handle) {}

    record Devices(List<Device> all) {}

    private static List<String> patchesOfDevicesKeyedBy(SerializableFunction<Device, Object> key) {
        Devices start = new Devices(List.of(new Device("secret 1", "ann", "a", "secret 2")));
        Recorded<Devices> source = new Recorded<>(
                start,
                Format.of(Devices.class).exclude(Path.root().at(Devices::all).at(Device::token)));
        State<Devices> copy = State.of(source.codec.read(source.codec.write(start), start));
        ListState<Device> devices = source.state.list(Devices::all, key);

        devices.add(new Device("secret 3", "bob", "b", "secret 4"));
        devices.move(0, 1);
        source.state.batch(() -> {
            devices.at(1).at(Device::name).set("gone");
            devices.removeKey(key.apply(start.all().getFirst()));
        });
        devices.at(0).at(Device::name).set("edited");
        List<String> patches = List.copyOf(source.patches);

        assertThat(source.sendTo(copy)).isTrue();
        assertThat(copy.peek().all()).containsExactly(new Device(null, "bob", "edited", null));
        return patches;
    }

    @Test
    void aKeyThatIsLeftOutStaysOutOfPatches() {
        assertThat(patchesOfDevicesKeyedBy(Device::token)).noneMatch(patch -> patch.contains("secret"));
        assertThat(patchesOfDevicesKeyedBy(Device::handle)).noneMatch(patch -> patch.contains("secret"));
        assertThat(patchesOfDevicesKeyedBy(device -> device.owner() + device.token()))
                .noneMatch(patch -> patch.contains("secret"));
    }

    @Test
    void aStoredKeyIsWrittenThoughOtherPartsOfItsItemAreLeftOut() {
        assertThat(patchesOfDevicesKeyedBy(Device::owner)).allMatch(patch -> patch.contains("keys"));
        assertThat(patchesOfDevicesKeyedBy(device -> "of " + device.owner())).allMatch(patch -> patch.contains("keys"));
    }

    enum Lane {
        OPEN {},
        DONE
    }

    record Page<E>(List<E> items, Optional<E> chosen) {}

    record Column(long id, Page<Item> page) {}

    record Plan(Map<Lane, List<Column>> lanes) {}

    @Test
    void genericsNestedListsAndEnumKeysComeBackEqual() {
        Plan start =
                new Plan(Map.of(Lane.OPEN, List.of(new Column(1, new Page<>(shelf(2).items(), Optional.empty())))));
        Recorded<Plan> source = new Recorded<>(start);
        State<Plan> copy = State.of(start);
        Item untitled = new Item(7, null);

        source.state.set(new Plan(Map.of(
                Lane.OPEN,
                List.of(new Column(1, new Page<>(List.of(untitled), Optional.of(untitled)))),
                Lane.DONE,
                List.of(new Column(2, null)))));

        assertThat(source.sendTo(copy)).isTrue();
        assertThat(copy.peek()).isEqualTo(source.state.peek());
        assertThat(source.codec.read(source.codec.write(copy.peek()), start)).isEqualTo(copy.peek());
    }
}
