package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** Counts increments, in all and for each node, so that a test can tell whose went missing. */
record Tally(int total, Map<Integer, Integer> byNode) {
    static Store<Tally> store(String name) {
        return Nodes.durable(name, new Tally(0, Map.of()));
    }

    int of(int node) {
        return byNode.getOrDefault(node, 0);
    }

    static void increment(State<Tally> tally, int node) {
        tally.batch(() -> {
            tally.at(Tally::total).update(n -> n + 1);
            tally.entries(Tally::byNode).put(node, tally.peek().of(node) + 1);
        });
    }

    /** What became of one node's writes. */
    record Outcome(int returned, int refused, int inDoubt) {}

    /** Increments on a thread of its own until so many writes have returned, or a failure finds it told to stop. */
    static CompletableFuture<Outcome> count(State<Tally> tally, int node, int times, BooleanSupplier stop) {
        return CompletableFuture.supplyAsync(
                () -> {
                    int returned = 0;
                    int refused = 0;
                    int inDoubt = 0;
                    while (returned < times) {
                        try {
                            increment(tally, node);
                            returned++;
                        } catch (BackendException e) {
                            System.out.println("Node " + node + ": " + e.getMessage());
                            refused += e.mayHaveCommitted() ? 0 : 1;
                            inDoubt += e.mayHaveCommitted() ? 1 : 0;
                            if (stop.getAsBoolean()) {
                                break;
                            }
                            StorageThreads.pause(Duration.ofMillis(20));
                        }
                    }
                    return new Outcome(returned, refused, inDoubt);
                },
                task -> Thread.ofPlatform().daemon().start(task));
    }

    void assertCounts(int node, Outcome outcome) {
        assertThat(of(node))
                .as("node %d, %s", node, outcome)
                .isBetween(outcome.returned, outcome.returned + outcome.inDoubt);
        assertThat(total).isEqualTo(byNode.values().stream().mapToInt(n -> n).sum());
    }
}
