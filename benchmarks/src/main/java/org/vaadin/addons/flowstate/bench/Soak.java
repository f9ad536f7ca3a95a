package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Keeps 1,000 UIs coming and going on two shared stores, while several threads write both and some sessions are stuck.
 * It throws unless every push is consistent, every live UI ends on the final values, and all is given back.
 */
final class Soak {
    private static final int UIS = 1000;
    private static final int STUCK = 20;
    private static final int WRITERS = 4;
    private static final long HEAP_TOLERANCE = 2 << 20;

    record Entry(long id, String text) {}

    /** Every batch keeps the sum of debit and credit at zero. */
    record Ledger(long debit, long credit, List<Entry> latest) {}

    private static final Store<Ledger> LEDGER = Store.application("ledger", () -> new Ledger(0, 0, List.of()));
    private static final Store<Long> COUNT = Store.application("count", () -> 0L);
    private static final Hook<String> CAPTION =
            Hook.session("soak-caption", h -> "#" + h.use(COUNT).get());

    private final State<Ledger> ledger = Stores.of(Server.SERVICE).use(LEDGER);
    private final State<Long> count = Stores.of(Server.SERVICE).use(COUNT);
    private final ListState<Entry> latest = ledger.list(Ledger::latest, Entry::id);
    private final AtomicReferenceArray<Page> pages = new AtomicReferenceArray<>(UIS);
    private final AtomicLong batches = new AtomicLong();
    private final AtomicLong visits = new AtomicLong();
    private final AtomicLong pushes = new AtomicLong();
    private final AtomicLong tornPushes = new AtomicLong();
    private final CountDownLatch unstick = new CountDownLatch(1);
    private volatile boolean running = true;

    private Soak() {}

    /** A short round first loads every class and fills every cache, so that the heap has a level to return to. */
    static Map<String, Double> run() throws Exception {
        new Soak().round(Duration.ofSeconds(3));
        long before = heap();
        Soak soak = new Soak();
        long peak = soak.round(Duration.ofSeconds(20));
        Check.eventually(() -> heap() - before < HEAP_TOLERANCE, () -> "the heap returns to within 2 MB of its start");
        return Map.of(
                "soak.batches", (double) soak.batches.get(),
                "soak.visits", (double) soak.visits.get(),
                "soak.pushes", (double) soak.pushes.get(),
                "soak.before", (double) before,
                "soak.peak", (double) peak,
                "soak.after", (double) heap());
    }

    private long round(Duration length) throws Exception {
        long start = count.peek();
        IntStream.range(0, UIS).forEach(slot -> pages.set(slot, new Page()));
        List<Future<?>> stuck = IntStream.range(0, STUCK)
                .<Future<?>>mapToObj(slot -> start(() -> hold(pages.get(slot).visitor)))
                .toList();
        List<Future<?>> busy = new ArrayList<>(List.of(start(this::comeAndGo)));
        IntStream.range(0, WRITERS).forEach(writer -> busy.add(start(() -> write(writer))));

        Thread.sleep(length);
        running = false;
        for (Future<?> thread : busy) {
            thread.get(60, TimeUnit.SECONDS);
        }
        Check.equal(start + batches.get(), count.peek(), "the count");
        Check.equal(count.peek(), ledger.peek().debit(), "the debit");
        awaitFinalValues(STUCK, UIS);
        for (int slot = 0; slot < STUCK; slot++) {
            Check.that(
                    pages.get(slot).visitor.waitingTasks() <= 2,
                    "a stuck session has one task for its UI and one for its hook");
        }
        long peak = heap();
        unstick.countDown();
        for (Future<?> thread : stuck) {
            thread.get(60, TimeUnit.SECONDS);
        }
        awaitFinalValues(0, STUCK);

        Check.equal(0L, tornPushes.get(), "the number of pushes with half a batch");
        Check.that(ManagementFactory.getThreadMXBean().findDeadlockedThreads() == null, "no thread is deadlocked");
        IntStream.range(0, UIS)
                .forEach(slot -> pages.getAndSet(slot, null).visitor.expire());
        Check.eventually(
                () -> ledger.store().subscribers() + count.store().subscribers() == 0, () -> "all subscriptions end");
        Visitor.checkNoErrors();
        return peak;
    }

    private static Future<?> start(Runnable work) {
        FutureTask<Boolean> task = new FutureTask<>(work, true);
        Thread.ofPlatform().daemon().start(task);
        return task;
    }

    private void hold(Visitor visitor) {
        visitor.request(() -> {
            try {
                unstick.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    private void comeAndGo() {
        while (running) {
            int slot = ThreadLocalRandom.current().nextInt(STUCK, UIS);
            pages.getAndSet(slot, new Page()).visitor.expire();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    // Half of the writers take the two stores in the opposite order.
    private void write(int writer) {
        State<?> first = writer % 2 == 0 ? ledger : count;
        while (running) {
            first.batch(() -> {
                count.update(n -> n + 1);
                ledger.at(Ledger::debit).update(n -> n + 1);
                ledger.at(Ledger::credit).update(n -> n - 1);
                latest.add(new Entry(count.peek(), "[" + count.peek() + "]"));
                if (latest.size().peek() > 3) {
                    latest.removeAt(0);
                }
            });
            batches.incrementAndGet();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    private void awaitFinalValues(int from, int to) {
        Ledger last = ledger.peek();
        String expected = last.debit() + "" + last.credit() + "#" + count.peek()
                + last.latest().stream().map(Entry::text).collect(Collectors.joining());
        for (int slot = from; slot < to; slot++) {
            Page page = pages.get(slot);
            Check.eventually(() -> page.sent.equals(expected), () -> "'" + page.sent + "' becomes '" + expected + "'");
        }
    }

    private static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private final class Page {
        final Visitor visitor = new Visitor();

        /** The page's text as its browser has it. */
        volatile String sent = "";

        Page() {
            visits.incrementAndGet();
            visitor.request(() -> {
                Span debit = new Span(ledger.at(Ledger::debit).map(String::valueOf));
                Span credit = new Span(ledger.at(Ledger::credit).map(String::valueOf));
                Div rows = new Div();
                Bind.children(rows, latest, entry -> new Span(entry.at(Entry::text)));
                Div page = new Div(debit, credit, new Span(CAPTION.use()), rows);
                visitor.ui.add(page);
                sent = page.getElement().getTextRecursively();
                visitor.onPush(message -> {
                    pushes.incrementAndGet();
                    if (Long.parseLong(debit.getText()) + Long.parseLong(credit.getText()) != 0) {
                        tornPushes.incrementAndGet();
                    }
                    sent = page.getElement().getTextRecursively();
                });
            });
        }
    }
}
