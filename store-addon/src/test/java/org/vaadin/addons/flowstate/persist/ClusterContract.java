package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.shared.Registration;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.state.State;

/** What a backend must also do to serve a cluster: pass word between its nodes. */
abstract class ClusterContract extends BackendContract {
    @Test
    void listenersHearOfAppendsAndOfRequestsForATurn() {
        List<String> heard = new CopyOnWriteArrayList<>();
        Registration listening = backend(1).listen(new Backend.Listener() {
            @Override
            public void appended(String log, long version) {
                heard.add(log + " at " + version);
            }

            @Override
            public void turnRequested(String log, long version) {
                heard.add(log + " wanted at " + version);
            }
        });
        await().until(() -> {
            backend(0).requestTurn("a b", 7);
            return heard.contains("a b wanted at 7");
        });

        fill(2);

        await().untilAsserted(() -> assertThat(heard).contains(name + " at 1", name + " at 2"));
        listening.remove();
    }

    @Test
    void aSlowWriterGetsItsTurnAgainstOneThatNeverPauses() {
        List<State<Tally>> all = tallies(2);
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> busy = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                Tally.increment(all.getFirst(), 0);
            }
        });
        try {
            await().until(() -> all.getLast().peek().total() > 10);
            all.getLast().batch(() -> {
                StorageThreads.pause(Duration.ofMillis(30));
                Tally.increment(all.getLast(), 1);
            });
        } finally {
            done.set(true);
            busy.join();
        }
        assertThat(all.getLast().peek().of(1)).isEqualTo(1);
    }

    @Test
    void aBroadcastReachesTheOtherNodesOnItsChannelInOrder() {
        Heard own = new Heard();
        Heard other = new Heard();
        Heard elsewhere = new Heard();
        List<String> messages = List.of("", " a b ", "'; --\nä😀", "x".repeat(Broadcast.MAX_MESSAGE));
        try (Broadcast sender = Broadcast.open(backend(0), "news", own);
                Broadcast second = Broadcast.open(backend(1), "news", other);
                Broadcast third = Broadcast.open(backend(1), "sport", elsewhere)) {
            List.of(own, other, elsewhere).forEach(heard -> heard.awaitReconnections(1));
            third.send("unheard");
            messages.forEach(sender::send);
            await().untilAsserted(() -> assertThat(other.messages).isEqualTo(messages));
            second.send("reply");

            await().untilAsserted(() -> assertThat(own.messages).containsExactly("reply"));
            assertThat(elsewhere.messages).isEmpty();
        }
    }
}
