package org.vaadin.addons.flowstate.state.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.react.Subscription;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watcher;

/** A reader that has run keeps its watches if it read the same again. */
@Timeout(60)
class RearmingTest {
    record Row(List<Integer> cells) {}

    @Test
    void aReaderOfManyCellsLooksOnceWhenAllOfThemChange() {
        ListState<Integer> cells =
                State.of(new Row(Collections.nCopies(200, 0))).list(Row::cells);
        List<State<Integer>> links = IntStream.range(0, 200).mapToObj(cells::at).toList();
        AtomicInteger looks = new AtomicInteger();
        TrackedRead reading = ((Trackable)
                        Live.computed(() -> links.stream().mapToInt(State::get).sum()))
                .reading();
        Watcher watcher = new Watcher(new DirectInbox()) {
            @Override
            protected void run(boolean background) {
                looks.incrementAndGet();
                arm(reading.renew());
            }

            @Override
            protected long rank() {
                return 0;
            }
        };
        watcher.activate(watcher.inbox());
        watcher.arm(reading);

        cells.set(Collections.nCopies(200, 1));
        cells.at(199).set(2);

        assertThat(looks).hasValue(2);
        assertThat(cells.store().subscribers()).isEqualTo(200);
    }

    @Test
    void aCrowdOnOnePathIsWokenWhoeverHasLeftIt() {
        ListState<Integer> cells = State.of(new Row(List.of(0))).list(Row::cells);
        List<Integer> heard = new ArrayList<>();
        Map<Integer, Registration> present = new TreeMap<>();
        Random random = new Random(7);

        for (int round = 1; round <= 12; round++) {
            int wanted = round % 2 == 0 ? random.nextInt(5) : 100 + random.nextInt(200);
            while (present.size() != wanted) {
                int id = random.nextInt(400);
                if (present.size() < wanted) {
                    // Readers of the size share the list's node, and must be passed over.
                    present.computeIfAbsent(
                            id,
                            unused -> Registration.combine(
                                    cells.size().subscribe(size -> heard.add(-1)),
                                    cells.subscribe(value -> heard.add(id))));
                } else if (present.containsKey(id)) {
                    present.remove(id).remove();
                }
            }
            heard.clear();
            cells.at(0).set(round);

            assertThat(heard).containsExactlyInAnyOrderElementsOf(present.keySet());
            assertThat(cells.store().subscribers()).isEqualTo(2 * wanted);
        }
    }

    @Test
    void aSubscriberHearsOfACommitThatFoundItStillQueued() {
        ListState<Integer> cells = State.of(new Row(List.of(0, 0))).list(Row::cells);
        Turnstile inbox = new Turnstile();
        List<Integer> heard = new ArrayList<>();
        Subscription.values((Trackable) cells.at(0), (Integer value) -> heard.add(value))
                .resume(inbox);
        cells.at(0).set(1);

        ThreadWork.apart(work -> {
            work.pin();
            work.pinned(Engine.of(cells.store()));
            CompletableFuture.runAsync(() -> cells.at(0).set(2)).join();
            inbox.flush(work, Inbox.Turn.BACKGROUND);
            work.unpin();
        });
        inbox.deliver();

        assertThat(heard).containsExactly(1, 2);
    }

    // The second commit finds the reader still queued for the first, and is then held up before it becomes visible.
    @Test
    void aCommitThatIsStillWakingOthersIsNotMissed() throws Exception {
        ListState<Integer> cells = State.of(new Row(List.of(0))).list(Row::cells);
        Turnstile reader = new Turnstile();
        Turnstile crowd = new Turnstile();
        AtomicInteger seen = new AtomicInteger();
        List<Watcher> watchers = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            Trackable link = (Trackable) (i == 0 ? cells : cells.at(0));
            Watcher watcher = new Watcher(i == 0 ? reader : crowd) {
                @Override
                protected void run(boolean background) {
                    seen.set(cells.at(0).peek());
                    arm(link.reading());
                }

                @Override
                protected long rank() {
                    return 0;
                }
            };
            watcher.activate(watcher.inbox());
            watcher.arm(link.reading());
            watchers.add(watcher);
        }
        cells.at(0).set(1);

        Thread writer = new Thread(() -> cells.at(0).set(2));
        Thread delivery = new Thread(reader::deliver);
        synchronized (crowd) {
            writer.start();
            await().until(() -> writer.getState() == Thread.State.BLOCKED);
            delivery.start();
            await().until(() -> seen.get() == 1 && delivery.getState() != Thread.State.RUNNABLE);
        }
        writer.join();
        delivery.join();
        reader.deliver();

        assertThat(seen).hasValue(2);
        watchers.forEach(Watcher::deactivate);
    }

    /** An inbox that only the test empties. */
    private static final class Turnstile extends Inbox {
        @Override
        public boolean isHere() {
            return false;
        }

        @Override
        public void execute(Runnable task) {}

        @Override
        public void report(Throwable failure) {
            throw new AssertionError(failure);
        }
    }
}
