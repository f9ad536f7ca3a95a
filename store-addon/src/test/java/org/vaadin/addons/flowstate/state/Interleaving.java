package org.vaadin.addons.flowstate.state;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Runs calls on several threads, notes when each began and ended, and searches for an order of them that respects those
 * times and gives the same results on a plain model.
 */
final class Interleaving<M> {

    /** What an operation does to the model, and returns. */
    record Step<M>(M after, Object result) {}

    record Operation<M>(String name, Supplier<Object> real, Function<M, Step<M>> model) {
        @Override
        public String toString() {
            return name;
        }
    }

    private record Call<M>(Operation<M> operation, long began, long ended, Object result) {}

    private final AtomicLong clock = new AtomicLong();
    private final List<Call<M>> calls = new CopyOnWriteArrayList<>();

    /** Runs each list on a thread of its own, and waits for all. */
    void run(ExecutorService pool, List<List<Operation<M>>> threads) throws Exception {
        CyclicBarrier start = new CyclicBarrier(threads.size());
        List<Future<?>> running = new ArrayList<>();
        for (List<Operation<M>> operations : threads) {
            running.add(pool.submit(() -> {
                start.await();
                for (Operation<M> operation : operations) {
                    long began = clock.incrementAndGet();
                    Object result = operation.real().get();
                    calls.add(new Call<>(operation, began, clock.incrementAndGet(), result));
                }
                return true;
            }));
        }
        for (Future<?> thread : running) {
            thread.get(30, TimeUnit.SECONDS);
        }
    }

    boolean overlapped() {
        return calls.stream().anyMatch(call -> call.ended() > call.began() + 1);
    }

    boolean isLinearizable(M initial) {
        return explains(initial, calls);
    }

    // Any call may take effect next, unless another had ended before it began.
    private boolean explains(M model, List<Call<M>> left) {
        long firstEnd = left.stream().mapToLong(Call::ended).min().orElse(0);
        for (Call<M> call : left) {
            if (call.began() < firstEnd) {
                Step<M> step = call.operation().model().apply(model);
                List<Call<M>> rest = new ArrayList<>(left);
                rest.remove(call);
                if (step.result().equals(call.result()) && explains(step.after(), rest)) {
                    return true;
                }
            }
        }
        return left.isEmpty();
    }

    @Override
    public String toString() {
        return calls.stream()
                .map(call -> call.began() + "-" + call.ended() + " " + call.operation() + " gave " + call.result())
                .collect(Collectors.joining("\n"));
    }
}
