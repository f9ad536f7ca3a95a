package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** Changes 20 values from a thread outside any session, and waits until every UI has encoded its push. */
@org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Benchmark)
public class Broadcast {
    private static final int VALUES = 20;
    private static final Store<Prices> PRICES = Store.application("prices", () -> new Prices(texts(0)));

    /** Who carries the values to the UIs. */
    public enum Side {
        FLOWSTATE,
        SUBSCRIBE,
        BY_HAND
    }

    record Prices(List<String> texts) {}

    @Param
    public Side side;

    @Param("1000")
    public int size;

    private final List<Visitor> visitors = new ArrayList<>();
    private final List<List<Span>> pages = new ArrayList<>();
    private final Semaphore pushed = new Semaphore(0);
    private final ExecutorService pool =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    private ListState<String> prices;
    private int batches;

    private static List<String> texts(int batch) {
        return IntStream.range(0, VALUES).mapToObj(i -> batch + "." + i).toList();
    }

    @Setup(Level.Trial)
    public void open() {
        prices = Stores.of(Server.SERVICE).use(PRICES).list(Prices::texts);
        for (int i = 0; i < size; i++) {
            Visitor visitor = new Visitor();
            visitors.add(visitor);
            visitor.request(() -> {
                pages.add(IntStream.range(0, VALUES).mapToObj(this::span).toList());
                pages.getLast().forEach(visitor.ui::add);
                visitor.onPush(message -> pushed.release());
            });
        }
        pushed.drainPermits();
    }

    private Span span(int index) {
        State<String> price = prices.at(index);
        Span span = side == Side.FLOWSTATE ? new Span(price) : new Span(price.peek());
        if (side == Side.SUBSCRIBE) {
            price.subscribe(span, span::setText);
        }
        return span;
    }

    @Benchmark
    public void publish() throws InterruptedException {
        List<String> texts = texts(++batches);
        if (side == Side.BY_HAND) {
            for (int i = 0; i < size; i++) {
                UI ui = visitors.get(i).ui;
                List<Span> spans = pages.get(i);
                pool.execute(() -> {
                    var unused = ui.access(() -> {
                        for (int value = 0; value < VALUES; value++) {
                            spans.get(value).setText(texts.get(value));
                        }
                    });
                });
            }
        } else {
            prices.batch(() -> {
                for (int value = 0; value < VALUES; value++) {
                    prices.at(value).set(texts.get(value));
                }
            });
        }
        Check.that(pushed.tryAcquire(size, 60, TimeUnit.SECONDS), "every UI pushes");
    }

    /** With one access and one push for each batch, and all values in place, no push can have held half a batch. */
    @TearDown(Level.Iteration)
    public void check() {
        for (int i = 0; i < size; i++) {
            Visitor visitor = visitors.get(i);
            visitor.enter();
            Check.equal(texts(batches), pages.get(i).stream().map(Span::getText).toList(), "a UI's values");
            Check.equal((long) batches, visitor.accesses(), "the number of a UI's accesses");
            visitor.leave();
        }
        Check.equal(0, pushed.availablePermits(), "the number of further pushes");
        Visitor.checkNoErrors();
    }

    @TearDown(Level.Trial)
    public void close() {
        pool.shutdown();
    }
}
