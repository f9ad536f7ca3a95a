package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.shared.Registration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

@Timeout(60)
class ConcurrencyTest {
    record Pair(int a, int b) {}

    private static void together(Runnable... tasks) {
        try (ExecutorService threads = Executors.newFixedThreadPool(tasks.length)) {
            Arrays.stream(tasks)
                    .map(task -> CompletableFuture.runAsync(task, threads))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
    }

    private static Runnable times(int count, Runnable task) {
        return () -> IntStream.range(0, count).forEach(i -> task.run());
    }

    @Test
    void updatesLoseNothingWhileOthersSubscribeAndUnsubscribe() {
        State<Integer> count = State.of(0);
        AtomicInteger last = new AtomicInteger();
        Registration staying = count.subscribe(last::set);
        Runnable writer = times(10_000, () -> count.update(n -> n + 1));

        together(
                writer,
                writer,
                writer,
                times(5_000, () -> count.subscribeChanges(update -> {}).remove()));

        assertThat(count.get()).isEqualTo(30_000);
        await().untilAsserted(() -> assertThat(last).hasValue(30_000));
        staying.remove();
        assertThat(count.store().subscribers()).isZero();
    }

    @Test
    void batchesOverTwoStoresInOppositeOrderBothFinish() {
        State<Integer> left = State.of(0);
        State<Integer> right = State.of(0);
        CountDownLatch bothHoldOne = new CountDownLatch(2);
        BiConsumer<State<Integer>, State<Integer>> transfer = (first, second) -> first.batch(() -> {
            first.update(n -> n + 1);
            bothHoldOne.countDown();
            while (bothHoldOne.getCount() > 0) {
                Thread.onSpinWait();
            }
            second.batch(() -> second.update(n -> n + 1));
        });

        together(times(500, () -> transfer.accept(left, right)), times(500, () -> transfer.accept(right, left)));

        assertThat(List.of(left.get(), right.get())).containsExactly(1000, 1000);
    }

    @Test
    void readersNeverSeeHalfABatch() {
        State<Pair> pair = State.of(new Pair(0, 0));
        State<Integer> a = pair.at(Pair::a);
        State<Integer> b = pair.at(Pair::b);
        Live<Integer> gap = Live.computed(() -> a.get() - b.get());
        Runnable reader = times(20_000, () -> assertThat(gap.get()).isZero());

        together(
                reader,
                reader,
                times(
                        20_000,
                        () -> pair.batch(() -> {
                            a.update(n -> n + 1);
                            b.update(n -> n + 1);
                        })));

        assertThat(b.get()).isEqualTo(20_000);
    }

    @Test
    void aSubscribersChangesAddUpToTheStateUnderContention() {
        ListState<Task> tasks = State.of(Board.of(0)).list(Board::tasks, Task::id);
        State<List<Task>> mirror = State.of(List.of());
        AtomicInteger ids = new AtomicInteger();
        tasks.subscribeChanges(update -> mirror.apply(update.changes()));
        Runnable writer = times(1_000, () -> {
            int id = ids.incrementAndGet();
            tasks.insert(0, Task.of(id));
            tasks.item(id).at(Task::done).set(true);
            tasks.removeKey(id - 30);
        });

        together(writer, writer, writer);

        await().untilAsserted(() -> assertThat(mirror.get()).isEqualTo(tasks.get()));
    }

    @Test
    void noListenerRunsUnderTheStoresLock() {
        State<Pair> pair = State.of(new Pair(0, 0));
        pair.at(Pair::a)
                .subscribe(
                        a -> CompletableFuture.runAsync(() -> pair.at(Pair::b).set(a))
                                .join());

        pair.at(Pair::a).set(1);

        assertThat(pair.get()).isEqualTo(new Pair(1, 1));
    }
}
