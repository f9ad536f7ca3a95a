package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.Heard;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.persist.servers.TcpProxy;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Async;
import org.vaadin.addons.flowstate.store.Loader;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.news.Topics;

/** What a backend must also do to serve a cluster: pass word between its nodes. */
abstract class ClusterContract extends BackendContract {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    private TcpProxy network;

    @AfterEach
    void closeNetwork() throws IOException {
        if (network != null) {
            network.close();
        }
    }

    /** The port that {@link #through} leads to. */
    abstract int port();

    /** The backend as a node reaches it by way of another port. It is closed after the test. */
    abstract Backend through(int port);

    private Backend remote() throws IOException {
        network = new TcpProxy(port());
        Backend remote = through(network.port());
        remote.read(name, 0);
        return remote;
    }

    private Store<String> impatient(String store) {
        return Nodes.durable(store, "", Durable.<String>plugin().timeout(TIMEOUT));
    }

    /** Runs them all at once. One after another, each with its own timeout, they would not be done in time. */
    private static List<BackendException> failures(int threads, IntConsumer work) {
        List<CompletableFuture<BackendException>> all = IntStream.range(0, threads)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> catchThrowableOfType(BackendException.class, () -> work.accept(i)),
                        task -> Thread.ofPlatform().daemon().start(task)))
                .toList();
        await().atMost(TIMEOUT.multipliedBy(10)).until(() -> all.stream().allMatch(CompletableFuture::isDone));
        return all.stream().map(CompletableFuture::join).toList();
    }

    @Test
    void aLargeWriteIntoASilentNetworkEndsAtTheTimeoutAndSoDoThoseBehindIt() throws IOException {
        Stores stores = nodes.start(remote());
        Store<String> store = impatient(name);
        State<String> text =
                await().ignoreException(BackendException.class).until(() -> stores.use(store), any -> true);
        network.silenceAfter(100_000);

        List<BackendException> failures = failures(12, i -> text.set(i + "x".repeat(5_000_000)));

        assertThat(failures).doesNotContainNull().anySatisfy(e -> assertThat(e).hasMessageContaining("timeout of 2 s"));
        assertThat(text.peek()).isEmpty();
        network.mend();
        await().ignoreException(BackendException.class).until(() -> text.set("back"));
        assertThat(nodes.start(backend(0)).use(Nodes.durable(name, "")).peek()).isEqualTo("back");
    }

    @Test
    void allWhoUseAStoreForTheFirstTimeInAnOutageFailWithinOneTimeout() throws IOException {
        Stores stores = nodes.start(remote());
        List<Store<String>> two = List.of(impatient(name), impatient(name + "-other"));
        network.silence();

        assertThat(failures(24, i -> stores.use(two.get(i % 2))))
                .allSatisfy(e -> assertThat(e.mayHaveCommitted()).isFalse());

        network.mend();
        await().ignoreException(BackendException.class)
                .until(() -> stores.use(two.getFirst()).peek().isEmpty());
    }

    @Test
    void aFarNodeGetsItsTurnAgainstTwoThatAreNear() throws IOException {
        State<Tally> far = nodes.start(remote()).use(Tally.store(name));
        List<State<Tally>> near = tallies(2);
        network.roundTrip(Duration.ofMillis(200));
        AtomicBoolean done = new AtomicBoolean();
        List<Thread> busy = IntStream.range(0, 2)
                .mapToObj(node -> Thread.ofPlatform().start(() -> {
                    while (!done.get()) {
                        Tally.increment(near.get(node), node);
                        StorageThreads.pause(Duration.ofMillis(50));
                    }
                }))
                .toList();
        try {
            await().until(() -> near.getFirst().peek().total() > 10);
            Tally.increment(far, 2);
            Tally.increment(far, 2);
            assertThat(busy).allMatch(Thread::isAlive);
        } finally {
            done.set(true);
            network.mend();
            await().until(() -> busy.stream().noneMatch(Thread::isAlive));
        }

        assertThat(agreed(near).of(2)).isEqualTo(2);
    }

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

    @Test
    void aChangeOnOneNodeRefreshesALoaderOnAnother() {
        // Where word travels through a table, the first use of a store makes that.
        tallies(1);
        AtomicReference<String> table = new AtomicReference<>("old");
        Loader<Integer, String> rows = Loader.<Integer, String>of(Scope.APPLICATION, "rows", (id, app) -> table.get())
                .refreshOn(Tally.class);
        Stores reader = nodes.start(backend(1));
        Live<Async<String>> row = reader.use(rows.member(1));
        // As listening begins everything is refreshed, which is not what is tested here.
        await().until(() ->
                ApplicationScope.of(reader).invalidations(Topics.ALL).peek() > 0
                        && row.peek().equals(new Async.Ready<>("old")));

        table.set("new");
        nodes.start(backend(0)).changed(Tally.class);

        await().until(() -> row.peek().equals(new Async.Ready<>("new")));
    }
}
