package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.local.ValueSignal;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vaadin.addons.flowstate.testing.Garbage;
import org.vaadin.addons.flowstate.testing.Reader;

class DerivedTest {
    private final State<Integer> source = State.of(1);
    private final AtomicInteger runs = new AtomicInteger();

    @Test
    void itIsLazyAndCached() {
        Live<Integer> doubled = source.select(n -> n * 2 + 0 * runs.incrementAndGet());
        source.set(2);
        assertThat(runs).hasValue(0);

        assertThat(List.of(doubled.get(), doubled.get())).containsExactly(4, 4);
        assertThat(runs).hasValue(1);
    }

    @Test
    void anEqualResultStopsTheWave() {
        Reader<String> reader = Reader.of(source.select(n -> n % 2).select(odd -> odd + "/" + runs.incrementAndGet()));

        source.set(3);
        source.set(4);

        assertThat(reader.take()).containsExactly("0/2");
    }

    @Test
    void aCustomEqualityKeepsThePreviousResult() {
        Reader<Integer> reader = Reader.of(source.select(n -> n, (x, y) -> Math.abs(x - y) < 10));

        IntStream.rangeClosed(2, 12).forEach(source::set);

        assertThat(reader.take()).containsExactly(11);
    }

    @Test
    @Timeout(10)
    void aLadderOfDiamondsRunsEachRungOnce() {
        // source -> (left, right) -> sum, forty times over
        Live<Long> top = source.select(Integer::longValue);
        for (int i = 0; i < 40; i++) {
            Live<Long> left = top.select(n -> n + 1);
            Live<Long> right = top.select(n -> n - 1);
            top = Live.computed(() -> left.get() + right.get() + 0 * runs.incrementAndGet());
        }
        Reader<Long> reader = Reader.of(top);
        runs.set(0);

        source.set(2);

        assertThat(reader.take()).containsExactly(1L << 41);
        assertThat(runs).hasValue(40);
    }

    @Test
    void itNeverSeesAMixOfOldAndNew() {
        Live<String> twice = Live.computed(() -> {
            int first = source.get();
            CompletableFuture.runAsync(() -> source.update(n -> n + 1)).join();
            return first + " " + source.get();
        });

        assertThat(twice.get()).isEqualTo("1 1");
    }

    @Test
    void itFollowsOnlyWhatItLastRead() {
        State<Boolean> useSource = State.of(true);
        Reader<Integer> reader = Reader.of(Live.computed(() -> useSource.get() ? source.get() : 1));

        useSource.set(false);
        assertThat(source.store().subscribers()).isZero();
        useSource.set(true);
        source.set(2);

        assertThat(reader.take()).containsExactly(2);
    }

    @Test
    void itsSourceHoldsItOnlyWhileItIsObserved() {
        Live<Integer> derived = source.select(n -> n + runs.get());
        derived.subscribe(n -> {}).remove();
        WeakReference<?> reference = new WeakReference<>(derived);
        derived = null;

        Garbage.awaitCollected(List.of(reference));
        assertThat(source.store().subscribers()).isZero();
    }

    @Test
    void aFailureIsThrownToReadersUntilAnInputChanges() {
        Live<Integer> inverse = source.select(n -> 10 / (n - 1));

        assertThatThrownBy(inverse::get).isInstanceOf(ArithmeticException.class);
        source.set(3);
        assertThat(inverse.get()).isEqualTo(5);
    }

    @Test
    void aValueThatReadsItselfSaysWhereItIsDefined() {
        AtomicReference<Live<Integer>> self = new AtomicReference<>();
        self.set(Live.computed(() -> self.get().get()));

        assertThatThrownBy(() -> self.get().get())
                .hasMessageContaining("reads itself")
                .hasMessageContaining("DerivedTest");
    }

    /** Fails if a new Vaadin changes how its signals and effects find each other; see {@link Tracking}. */
    @Test
    void vaadinsSignalsAndOursStillTrackEachOther() {
        ValueSignal<Integer> theirs = new ValueSignal<>(10);
        Reader<Integer> oursOverTheirs = Reader.of(Live.computed(() -> theirs.get() + source.get()));
        Reader<Integer> theirsOverOurs = Reader.of(Signal.cached(() -> source.get() * 2));

        theirs.set(20);
        source.set(2);

        assertThat(oursOverTheirs.take()).as("a Live over a ValueSignal").containsExactly(21, 22);
        assertThat(theirsOverOurs.take()).as("Signal.cached over a link").containsExactly(4);
    }
}
