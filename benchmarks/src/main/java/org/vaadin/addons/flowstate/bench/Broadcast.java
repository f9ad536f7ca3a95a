package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.signals.local.ValueSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.vaadin.addons.flowstate.bind.Bind;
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
        /** A store, and our own binding. */
        BIND_TEXT,
        /** A store, and Vaadin's binding. */
        EFFECT,
        /** A task for each UI, which sets the texts. */
        BY_HAND,
        /** The same task, setting a bound signal for each text. This is what Vaadin's effects alone cost. */
        BY_HAND_TO_SIGNALS
    }

    record Prices(List<String> texts) {}

    @Param
    public Side side;

    @Param("1000")
    public int size;

    private final List<Visitor> visitors = new ArrayList<>();
    private final List<List<Span>> pages = new ArrayList<>();
    private final List<List<ValueSignal<String>>> signals = new ArrayList<>();
    private final AtomicLong pushes = new AtomicLong();
    // Released by the last push only: waking this thread for each would add the same tenth to every side.
    private final Semaphore allPushed = new Semaphore(0);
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
                signals.add(new ArrayList<>());
                pages.add(IntStream.range(0, VALUES).mapToObj(this::span).toList());
                pages.getLast().forEach(visitor.ui::add);
                visitor.onPush(message -> {
                    if (pushes.incrementAndGet() % size == 0) {
                        allPushed.release();
                    }
                });
            });
        }
        pushes.set(0);
        allPushed.drainPermits();
    }

    private Span span(int index) {
        State<String> price = prices.at(index);
        Span span = new Span();
        switch (side) {
            case BIND_TEXT -> Bind.text(span, price);
            case EFFECT -> span.bindText(price);
            case BY_HAND -> span.setText(price.peek());
            case BY_HAND_TO_SIGNALS -> {
                signals.getLast().add(new ValueSignal<>(price.peek()));
                span.bindText(signals.getLast().getLast());
            }
        }
        return span;
    }

    @Benchmark
    public void publish() throws InterruptedException {
        List<String> texts = texts(++batches);
        switch (side) {
            case BIND_TEXT, EFFECT ->
                prices.batch(() -> {
                    for (int value = 0; value < VALUES; value++) {
                        prices.at(value).set(texts.get(value));
                    }
                });
            case BY_HAND -> broadcast(pages, Span::setText, texts);
            case BY_HAND_TO_SIGNALS -> broadcast(signals, ValueSignal::set, texts);
        }
        Check.that(allPushed.tryAcquire(60, TimeUnit.SECONDS), "every UI pushes");
    }

    private <T> void broadcast(List<List<T>> targets, BiConsumer<T, String> setter, List<String> texts) {
        for (int i = 0; i < size; i++) {
            UI ui = visitors.get(i).ui;
            List<T> own = targets.get(i);
            pool.execute(() -> {
                var unused = ui.access(() -> {
                    for (int value = 0; value < VALUES; value++) {
                        setter.accept(own.get(value), texts.get(value));
                    }
                });
            });
        }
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
        Check.equal((long) batches * size, pushes.get(), "the number of pushes");
        Visitor.checkNoErrors();
    }

    @TearDown(Level.Trial)
    public void close() {
        pool.shutdown();
    }
}
