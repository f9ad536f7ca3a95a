package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** Writes one item of a durable, keyed list. The time includes the commit, and its share of the log's compaction. */
@org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Benchmark)
public class DurableWrite {
    record Item(int id, String title, long count) {}

    record Stock(List<Item> items) {}

    @Param
    public Cluster.Engine side;

    @Param("1000")
    public int size;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Semaphore arrived = new Semaphore(0);
    private Cluster cluster;
    private ListState<Item> items;
    private @Nullable Registration follower;
    private long writes;

    @Setup(Level.Trial)
    public void open() throws IOException {
        cluster = new Cluster(side);
        items = join(0);
    }

    private ListState<Item> join(int node) {
        List<Item> initial = IntStream.range(0, size)
                .mapToObj(id -> new Item(id, "Item " + id, 0))
                .toList();
        Store<Stock> stock = Store.application("stock", () -> new Stock(initial))
                .with(Durable.<Stock>plugin().in(cluster.nodes.get(node)));
        return cluster.own(new Stores()).use(stock).list(Stock::items, Item::id);
    }

    @Benchmark
    public void write() {
        items.item(random.nextInt(size)).at(Item::count).update(count -> count + 1);
        writes++;
    }

    /** From the start of a write on one node until a subscriber on the other hears of it. */
    @Benchmark
    public void reachOtherNode() throws InterruptedException {
        if (follower == null) {
            follower = join(1).subscribe(all -> arrived.release());
        }
        write();
        Check.that(arrived.tryAcquire(60, TimeUnit.SECONDS), "the other node hears of a write");
    }

    @TearDown(Level.Trial)
    public void check() throws Exception {
        try {
            Check.equal(writes, join(1).peek().stream().mapToLong(Item::count).sum(), "the sum that a new node loads");
            Check.equal(0, arrived.availablePermits(), "the number of further notices");
        } finally {
            cluster.stop();
        }
    }
}
