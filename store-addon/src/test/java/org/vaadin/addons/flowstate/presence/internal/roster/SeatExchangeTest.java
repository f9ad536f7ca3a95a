package org.vaadin.addons.flowstate.presence.internal.roster;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.signals.Signal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.state.Live;

/** Nodes whose clocks have nothing in common, on a network that the test controls. */
class SeatExchangeTest {

    private static final Timeouts TIMEOUTS = new Timeouts(Duration.ofSeconds(15));

    private final Random random = new Random(1);
    private final List<TestNode> nodes = new ArrayList<>();
    private final Queue<Runnable> underWay = new ArrayDeque<>();
    private long nanos;
    private double loss;
    private int messages;

    private final class TestNode {
        final Roster roster = new Roster();
        final long skew = random.nextLong() / 4;
        final SeatExchange seats = new SeatExchange(roster, TIMEOUTS, () -> nanos + skew);
        boolean cut;

        TestNode() {
            nodes.add(this);
            seats.sendTo(text -> {
                messages++;
                assertThat(text.length()).isLessThan(Broadcast.MAX_MESSAGE);
                nodes.stream()
                        .filter(other -> other != this && !cut && !other.cut && random.nextDouble() >= loss)
                        .forEach(other ->
                                underWay.add(() -> other.seats.receive(PresenceJson.read(text, SeatNews.class))));
            });
            seats.reconnected();
        }

        long sit(String name) {
            return seats.sit("a", Participant.of(name, name), null);
        }

        List<String> names() {
            return Signal.untracked(() -> roster.people("a")).stream()
                    .map(Participant::name)
                    .toList();
        }
    }

    private void pass(int seconds) {
        for (int tick = 0; tick < 2 * seconds; tick++) {
            deliver();
            nanos += TIMEOUTS.tick().toNanos();
            nodes.forEach(node -> node.seats.tick());
        }
        deliver();
    }

    private void deliver() {
        while (!underWay.isEmpty()) {
            underWay.remove().run();
        }
    }

    @Test
    void someoneWhoComesToANewNodeBeforeItHasHeardAnyoneIsStillLast() {
        TestNode old = new TestNode();
        pass(100);
        old.sit("Zoe");
        pass(1);

        TestNode fresh = new TestNode();
        fresh.sit("Bob");
        pass(1);
        old.sit("Ann");
        pass(1);

        assertThat(old.names()).containsExactly("Zoe", "Bob", "Ann").isEqualTo(fresh.names());
    }

    @Test
    void aSilentNodeIsDroppedInTimeAndComesBackInItsPlace() {
        TestNode one = new TestNode();
        TestNode two = new TestNode();
        one.sit("Zoe");
        pass(1);
        two.sit("Bob");
        pass(60);

        one.cut = true;
        pass(8);
        assertThat(two.names()).containsExactly("Zoe", "Bob");
        pass(5);
        assertThat(two.names()).containsExactly("Bob");

        one.cut = false;
        pass(5);
        assertThat(two.names()).containsExactly("Zoe", "Bob").isEqualTo(one.names());
    }

    @Test
    void aCrowdReachesALateNodeAndAnEmptyClusterFallsSilent() {
        TestNode one = new TestNode();
        List<Long> crowd =
                IntStream.range(0, 1000).mapToObj(i -> one.sit("Guest " + i)).toList();
        pass(1);
        TestNode late = new TestNode();
        deliver();
        assertThat(late.names()).hasSize(1000).isEqualTo(one.names());

        crowd.forEach(one.seats::remove);
        pass(1);
        messages = 0;
        pass(60);
        assertThat(messages).isZero();
        assertThat(nodes).allMatch(node -> node.roster.isEmpty());
    }

    @Test
    void amongAThousandAFocusChangeWakesOnlyTheReadersOfItsTwoFields() {
        TestNode node = new TestNode();
        long ann = node.sit("Ann");
        Map<String, Integer> runs = new HashMap<>();
        IntStream.range(0, 1000).forEach(i -> node.sit("Guest " + i));
        node.seats.update(ann, Participant.of("Ann", "Ann"), new Seat.Focus("field 0", 0));
        for (int person = 0; person < 1000; person++) {
            for (String read : List.of("field 0", "field 1", "field 2", "people", "faces")) {
                Live.computed(() -> {
                            runs.merge(read, 1, Integer::sum);
                            return switch (read) {
                                case "people" -> node.roster.people("a");
                                case "faces" -> node.roster.faces("a");
                                default -> node.roster.editors("a", read);
                            };
                        })
                        .subscribe(value -> {});
            }
        }
        runs.clear();

        node.seats.update(ann, Participant.of("Ann", "Ann"), new Seat.Focus("field 1", 0));

        assertThat(runs).isEqualTo(Map.of("field 0", 1000, "field 1", 1000));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void nodesAgreeAgainAfterAnyLoss(long seed) {
        random.setSeed(seed);
        record Taken(TestNode node, long number, String name) {}
        List<Taken> taken = new ArrayList<>();
        IntStream.range(0, 3).forEach(i -> new TestNode());
        loss = 0.3;
        for (int step = 0; step < 150; step++) {
            TestNode node = nodes.get(random.nextInt(nodes.size()));
            String name = "p" + random.nextInt(12);
            Taken some = taken.isEmpty() ? null : taken.get(random.nextInt(taken.size()));
            switch (some == null ? 0 : random.nextInt(7)) {
                case 0, 1 -> taken.add(new Taken(node, node.sit(name), name));
                case 2, 3 -> {
                    some.node.seats.remove(some.number);
                    taken.remove(some);
                }
                case 4 ->
                    some.node.seats.update(some.number, Participant.of(some.name, some.name), new Seat.Focus("f", 0));
                case 5 -> node.cut = !node.cut;
                default -> pass(random.nextInt(8));
            }
        }
        loss = 0;
        nodes.forEach(node -> node.cut = false);
        pass(15);

        assertThat(nodes.getFirst().names())
                .containsExactlyInAnyOrderElementsOf(
                        taken.stream().map(Taken::name).distinct().toList());
        assertThat(nodes)
                .allSatisfy(node ->
                        assertThat(node.names()).isEqualTo(nodes.getFirst().names()));

        taken.forEach(seat -> seat.node.seats.remove(seat.number));
        deliver();
        assertThat(nodes).allMatch(node -> node.roster.isEmpty());
    }
}
