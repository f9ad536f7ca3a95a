package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.testing.Reader;

class JournalTest {
    /** Loses to the queued values of another writer. */
    private static final class Ledger implements Plugin<Integer>, Extension<Integer>, Journal<Integer> {
        final Deque<Integer> foreign = new ArrayDeque<>();
        final List<String> events = new ArrayList<>();
        StoreInstance<Integer> store;
        RuntimeException failure;

        @Override
        public Extension<Integer> attach(StoreInstance<Integer> instance) {
            store = instance;
            store.commitTo(this);
            return this;
        }

        @Override
        public boolean append(Commit<Integer> commit) {
            if (failure != null) {
                throw failure;
            }
            int seen = CompletableFuture.supplyAsync(() -> store.state().peek()).join();
            events.add("append " + commit.after() + " over " + seen);
            return foreign.isEmpty();
        }

        @Override
        public boolean isCurrent() {
            events.add("check");
            return foreign.isEmpty();
        }

        @Override
        public void catchUp(int attempts) {
            events.add("catch up " + attempts);
            store.replay("remote", () -> store.state().set(foreign.remove()));
        }

        @Override
        public void beforeWrite(Write<Integer> write) {
            if (write.after() == 100) {
                write.refuse(Path.root(), "not that");
            }
        }

        @Override
        public void onBatchEnd(Commit<Integer> commit) {
            events.add(commit.origin() + " " + commit.after());
        }
    }

    private final Ledger ledger = new Ledger();
    private final State<Integer> count = State.of(0, ledger);

    @Test
    void nobodySeesACommitBeforeTheJournalHasIt() {
        count.set(1);

        assertThat(ledger.events).containsExactly("append 1 over 0", "local 1");
    }

    @Test
    void aWriteThatLosesRunsAgainOnWhatItCaughtUpWithPastTheGuards() {
        ledger.foreign.addAll(List.of(10, 100));

        count.update(n -> n + 1);

        assertThat(ledger.events)
                .containsExactly(
                        "append 1 over 0",
                        "catch up 1",
                        "append 11 over 10",
                        "catch up 2",
                        "append 101 over 100",
                        "remote 10",
                        "remote 100",
                        "local 101");
    }

    @Test
    void aBatchThatLosesWritesItsOtherStoresOnce() {
        State<Integer> plain = State.of(0);
        ledger.foreign.add(10);

        plain.batch(() -> {
            plain.update(n -> n + 1);
            count.update(n -> n + 1);
        });

        assertThat(List.of(plain.peek(), count.peek())).containsExactly(1, 11);
    }

    @Test
    void aJournalThatThrowsUndoesTheWholeBatch() {
        State<Integer> plain = State.of(0);
        Reader<Integer> reader = Reader.of(count);
        ledger.failure = new IllegalStateException("down");

        assertThatThrownBy(() -> plain.batch(() -> {
                    plain.set(1);
                    count.set(1);
                }))
                .isSameAs(ledger.failure);

        assertThat(List.of(plain.peek(), count.peek())).containsExactly(0, 0);
        assertThat(reader.take()).isEmpty();
    }

    @Test
    void whatWasCaughtUpWithStaysWhenTheSecondRunIsRefused() {
        Reader<Integer> reader = Reader.of(count);
        ledger.foreign.add(99);

        assertThatThrownBy(() -> count.update(n -> n + 1)).isInstanceOf(RefusedWriteException.class);

        assertThat(reader.take()).containsExactly(99);
    }

    @Test
    void aWriteThatChangesNothingRunsAgainIfTheStoreWasBehind() {
        ledger.foreign.add(5);

        count.set(0);

        assertThat(ledger.events).containsExactly("check", "catch up 1", "append 0 over 5", "remote 5", "local 0");
    }

    @Test
    void oneBatchCannotWriteTwoStoresWithJournals() {
        State<Integer> second = State.of(0, new Ledger());

        assertThatThrownBy(() -> count.batch(() -> {
                    count.set(1);
                    second.set(1);
                }))
                .hasMessageContaining("cannot commit together");
        assertThat(ledger.events).isEmpty();
    }

    @Test
    void aReplayCommitsWhateverBecomesOfABatchOnOtherStores() {
        State<Integer> plain = State.of(0);

        assertThatThrownBy(() -> plain.batch(() -> {
                    ledger.store.replay("remote", () -> count.set(7));
                    throw new IllegalStateException("undone");
                }))
                .hasMessage("undone");

        assertThat(ledger.events).containsExactly("remote 7");
        assertThatThrownBy(() -> count.batch(() -> ledger.store.replay("remote", () -> count.set(8))))
                .hasMessageContaining("Cannot replay");
    }
}
