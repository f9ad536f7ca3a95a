package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.Interleaving.Operation;
import org.vaadin.addons.flowstate.state.Interleaving.Step;

class LinearizabilityTest {
    private static final Bank INITIAL = new Bank(3, 0, List.of());
    private static final int ROUNDS = 300;

    record Bank(int left, int right, List<Integer> stack) {}

    private final ExecutorService pool = Executors.newCachedThreadPool();
    private final Random random = new Random(7);

    @AfterEach
    void stopThreads() {
        pool.shutdownNow();
    }

    @Test
    void writesBatchesAndReadsAreLinearizable() throws Exception {
        int overlapping = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Interleaving<Bank> run = round(State::batch);
            assertThat(run.isLinearizable(INITIAL)).as("an order for%n%s", run).isTrue();
            overlapping += run.overlapped() ? 1 : 0;
        }
        assertThat(overlapping).as("rounds in which calls overlapped").isPositive();
    }

    @Test
    void theSameWritesWithoutTheirBatchAreNot() throws Exception {
        boolean caught = false;
        for (int round = 0; round < 10 * ROUNDS && !caught; round++) {
            caught = !round((bank, writes) -> writes.run()).isLinearizable(INITIAL);
        }
        assertThat(caught).isTrue();
    }

    private Interleaving<Bank> round(BiConsumer<State<Bank>, Runnable> batch) throws Exception {
        State<Bank> bank = State.of(INITIAL);
        List<Operation<Bank>> choice = new ArrayList<>(List.of(read(bank), total(bank), pop(bank)));
        for (int n = 1; n <= 2; n++) {
            choice.addAll(List.of(deposit(bank, n), setRight(bank, n), push(bank, n), transfer(bank, n, batch)));
        }
        choice.add(undone(bank));
        Interleaving<Bank> run = new Interleaving<>();
        run.run(
                pool,
                Stream.generate(() -> random.ints(3, 0, choice.size())
                                .mapToObj(choice::get)
                                .toList())
                        .limit(3)
                        .toList());
        run.run(pool, List.of(List.of(read(bank))));
        return run;
    }

    /** Lets other threads in at the worst moments, even on one core. */
    private static int pause(int value) {
        LockSupport.parkNanos(1000);
        return value;
    }

    private static Operation<Bank> read(State<Bank> bank) {
        return new Operation<>("read", bank::peek, m -> new Step<>(m, m));
    }

    private static Operation<Bank> total(State<Bank> bank) {
        Live<Integer> total = Live.computed(
                () -> pause(bank.at(Bank::left).get()) + bank.at(Bank::right).get());
        return new Operation<>("total", total::peek, m -> new Step<>(m, m.left + m.right));
    }

    private static Operation<Bank> deposit(State<Bank> bank, int n) {
        return new Operation<>(
                "deposit " + n,
                () -> bank.at(Bank::left).update(left -> pause(left) + n),
                m -> new Step<>(new Bank(m.left + n, m.right, m.stack), true));
    }

    private static Operation<Bank> setRight(State<Bank> bank, int n) {
        return new Operation<>(
                "set right " + n,
                () -> bank.at(Bank::right).set(n),
                m -> new Step<>(new Bank(m.left, n, m.stack), true));
    }

    private static Operation<Bank> push(State<Bank> bank, int n) {
        return new Operation<>(
                "push " + n,
                () -> bank.list(Bank::stack).add(n),
                m -> new Step<>(
                        new Bank(
                                m.left,
                                m.right,
                                Stream.concat(m.stack.stream(), Stream.of(n)).toList()),
                        true));
    }

    private static Operation<Bank> pop(State<Bank> bank) {
        return new Operation<>(
                "pop",
                () -> bank.list(Bank::stack).pop().orElse(0),
                m -> m.stack.isEmpty()
                        ? new Step<>(m, 0)
                        : new Step<>(
                                new Bank(m.left, m.right, m.stack.subList(0, m.stack.size() - 1)), m.stack.getLast()));
    }

    private static Operation<Bank> transfer(State<Bank> bank, int n, BiConsumer<State<Bank>, Runnable> batch) {
        State<Integer> left = bank.at(Bank::left);
        Supplier<Object> real = () -> {
            AtomicBoolean covered = new AtomicBoolean();
            batch.accept(bank, () -> {
                covered.set(left.peek() >= n);
                if (covered.get()) {
                    left.set(pause(left.peek()) - n);
                    bank.at(Bank::right).set(pause(bank.at(Bank::right).peek()) + n);
                }
            });
            return covered.get();
        };
        return new Operation<>(
                "transfer " + n,
                real,
                m -> m.left < n ? new Step<>(m, false) : new Step<>(new Bank(m.left - n, m.right + n, m.stack), true));
    }

    private static Operation<Bank> undone(State<Bank> bank) {
        Supplier<Object> real = () -> {
            assertThatThrownBy(() -> bank.batch(() -> {
                        bank.at(Bank::left).set(1000);
                        throw new ArithmeticException("after " + pause(1000));
                    }))
                    .isInstanceOf(ArithmeticException.class);
            return true;
        };
        return new Operation<>("a batch that throws", real, m -> new Step<>(m, true));
    }
}
