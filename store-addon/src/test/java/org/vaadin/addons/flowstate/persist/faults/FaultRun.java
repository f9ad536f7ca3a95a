package org.vaadin.addons.flowstate.persist.faults;

import static org.vaadin.addons.flowstate.persist.servers.Patience.PATIENCE;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.persist.servers.TcpProxy;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Inflicts a seeded schedule of faults on nodes that keep appending, and then checks their history. {@code scripts/faults}
 * runs it. The schedule goes through all kinds of fault in shuffled rounds; the seed fixes it, but not the timing.
 */
final class FaultRun {
    private final Storage storage;
    private final Random random;
    private final History history = new History();
    private final List<NodeProcess> nodes = new ArrayList<>();
    private final SortedMap<String, Integer> inflicted = new TreeMap<>();

    record Verdict(
            List<String> faults, SortedMap<String, Integer> inflicted, long returned, long failed, long unknown) {}

    private FaultRun(Storage storage, long seed) {
        this.storage = storage;
        random = new Random(seed);
    }

    /** The arguments are the kind of storage, the number of faults, the seed, and whether to plant a fault in the nodes. */
    public static void main(String[] arguments) throws IOException {
        Verdict verdict = run(
                arguments[0],
                Integer.parseInt(arguments[1]),
                Long.parseLong(arguments[2]),
                Boolean.parseBoolean(arguments[3]));
        System.err.printf(
                "%s%nWrites: %d returned, %d failed, %d unknown.%n",
                verdict.inflicted, verdict.returned, verdict.failed, verdict.unknown);
        verdict.faults.stream().limit(20).forEach(System.err::println);
        System.err.println(
                verdict.faults.isEmpty()
                        ? "The history is valid."
                        : "The history has " + verdict.faults.size() + " violations.");
        System.exit(verdict.faults.isEmpty() ? 0 : 1);
    }

    static Verdict run(String kind, int faults, long seed, boolean planted) throws IOException {
        try (Storage storage = Storage.start(kind)) {
            FaultRun run = new FaultRun(storage, seed);
            try {
                for (int i = 0; i < (storage.port() == 0 ? 1 : 3); i++) {
                    run.nodes.add(new NodeProcess("n" + i, storage, run.history, planted));
                }
                run.inflict(faults);
                return run.judge();
            } finally {
                for (NodeProcess node : run.nodes) {
                    node.close();
                }
            }
        }
    }

    private void inflict(int count) throws IOException {
        SortedMap<String, Storage.Fault> kinds = kinds();
        List<String> round = new ArrayList<>();
        awaitWrites(30);
        for (int i = 1; i <= count; i++) {
            if (round.isEmpty()) {
                round.addAll(kinds.keySet());
                Collections.shuffle(round, random);
            }
            String kind = round.removeLast();
            System.err.println(i + ": " + kind);
            kinds.get(kind).inflict(random);
            inflicted.merge(kind, 1, Integer::sum);
            nodes.forEach(node -> node.network.leadTo(storage.port()));
            awaitWrites(3);
        }
    }

    /** A run in which nothing can be written would pass any check, so every node must write again after every fault. */
    private void awaitWrites(int each) {
        List<Long> before = nodes.stream().map(node -> node.returned.get()).toList();
        await().alias("writes on every node")
                .atMost(PATIENCE.multipliedBy(2))
                .until(() -> IntStream.range(0, nodes.size())
                        .allMatch(i -> nodes.get(i).returned.get() >= before.get(i) + each));
    }

    private SortedMap<String, Storage.Fault> kinds() {
        SortedMap<String, Storage.Fault> kinds = storage.faults();
        if (storage instanceof Storage.ReplicatedPostgres || storage instanceof Storage.SingleMariaDb) {
            // A Hazelcast client would reconnect past its proxy.
            kinds.put(
                    "cut connections",
                    dice -> onNetworks(network -> network.roundTrip(Duration.ofMillis(40)), TcpProxy::cut));
        }
        if (storage.port() != 0) {
            kinds.put(
                    "delay connections",
                    dice -> onNetworks(
                            network -> network.roundTrip(Duration.ofMillis(20 + dice.nextInt(400))), network -> {}));
            kinds.put(
                    "silence connections",
                    dice -> onNetworks(network -> network.silenceAfter(dice.nextInt(2000)), network -> {}));
        }
        kinds.put("kill a node", dice -> {
            NodeProcess node = nodes.get(dice.nextInt(nodes.size()));
            node.kill();
            node.start();
        });
        kinds.put("freeze a node", dice -> {
            NodeProcess node = nodes.get(dice.nextInt(nodes.size()));
            node.signal("STOP");
            Storage.hold(dice);
            node.signal("CONT");
        });
        return kinds;
    }

    private void onNetworks(Consumer<TcpProxy> first, Consumer<TcpProxy> last) {
        List<NodeProcess> victims = new ArrayList<>(nodes);
        Collections.shuffle(victims, random);
        List<TcpProxy> networks = victims.stream()
                .limit(1 + random.nextInt(nodes.size()))
                .map(node -> node.network)
                .toList();
        networks.forEach(first);
        Storage.hold(random);
        networks.forEach(last.andThen(TcpProxy::mend));
    }

    private Verdict judge() throws IOException {
        for (NodeProcess node : nodes) {
            node.stopWriting();
        }
        await().until(() -> nodes.stream().noneMatch(node -> node.digest.isEmpty()));
        if (storage.port() == 0) {
            nodes.getFirst().kill();
        }
        Backend backend = FaultNode.connect(storage.address(storage.port()));
        List<List<String>> stored = load(backend);
        // A write in doubt may still arrive, and nodes poll.
        for (Deadline patience = Deadline.after(Duration.ofSeconds(20)); !patience.hasPassed() && !allShow(stored); ) {
            StorageThreads.pause(Duration.ofMillis(200));
            stored = load(backend);
        }
        List<String> faults =
                history.check(stored, nodes.stream().collect(Collectors.toMap(node -> node.name, node -> node.digest)));
        nodes.forEach(node -> faults.addAll(node.unexpected));
        return new Verdict(
                faults,
                inflicted,
                history.count(History.Ending.RETURNED),
                history.count(History.Ending.FAILED),
                history.count(History.Ending.UNKNOWN));
    }

    private boolean allShow(List<List<String>> stored) {
        return nodes.stream().allMatch(node -> node.digest.equals(FaultNode.digest(stored)));
    }

    private static List<List<String>> load(Backend backend) {
        try (Stores stores = new Nodes().start(backend)) {
            return await().ignoreException(BackendException.class).until(() -> FaultNode.lists(stores), any -> true);
        }
    }
}
