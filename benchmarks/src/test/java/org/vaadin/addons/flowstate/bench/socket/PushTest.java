package org.vaadin.addons.flowstate.bench.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Span;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.atmosphere.cpr.ApplicationConfig;
import org.atmosphere.cpr.AtmosphereResource;
import org.atmosphere.cpr.Broadcaster;
import org.atmosphere.cpr.BroadcasterListenerAdapter;
import org.atmosphere.cpr.Deliver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each push arrives once and in order through the add-on's threads, on real sockets. */
class PushTest {
    private static final Pattern NUMBER = Pattern.compile("\"#(\\d+)");

    private final List<Person> people = new ArrayList<>();
    private final ExecutorService browsers = Executors.newCachedThreadPool();
    private volatile Span opened;
    private PushServer server;

    private final class Person {
        final List<Integer> heard = new CopyOnWriteArrayList<>();
        final PushClient client = new PushClient(
                server.port(),
                message ->
                        NUMBER.matcher(message).results().forEach(found -> heard.add(Integer.valueOf(found.group(1)))));
        final Span label = opened;
        final UI ui = label.getUI().orElseThrow();
        int sent;

        Person() throws Exception {
            people.add(this);
        }

        Person connected() {
            client.connect();
            awaitConnection(true);
            return this;
        }

        void keepPolling() {
            var unused = browsers.submit(() -> {
                while (!browsers.isShutdown()) {
                    client.poll();
                }
                return null;
            });
        }

        void awaitConnection(boolean wanted) {
            await().pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(1)).until(() -> {
                AtomicBoolean connected = new AtomicBoolean();
                ui.accessSynchronously(() -> connected.set(PushServer.isConnected(ui)));
                return connected.get() == wanted;
            });
        }

        void push(String padding) {
            ui.accessSynchronously(() -> label.setText("#" + ++sent + padding));
        }

        void awaitAll() {
            await().pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(2))
                    .atMost(Duration.ofSeconds(40))
                    .until(() -> heard.size() >= sent);
            assertThat(heard).isEqualTo(IntStream.rangeClosed(1, sent).boxed().toList());
            assertThat(client.fault()).isNull();
        }
    }

    private void start(Map<String, String> settings) throws Exception {
        server = new PushServer(settings, page -> {
            opened = new Span();
            page.add(opened);
        });
    }

    @AfterEach
    void stop() throws Exception {
        browsers.shutdownNow();
        server.close();
    }

    @Test
    void burstsArriveInOrderWhileOthersReconnect() throws Exception {
        start(Map.of());
        for (int i = 0; i < 20; i++) {
            new Person().connected();
        }
        List<Person> steady = List.copyOf(people);
        Person roaming = new Person().connected();

        try (ExecutorService writers = Executors.newCachedThreadPool()) {
            for (int burst = 0; burst < 5; burst++) {
                List<? extends Future<?>> bursts = steady.stream()
                        .map(person ->
                                writers.submit(() -> IntStream.range(0, 100).forEach(i -> person.push(""))))
                        .toList();
                roaming.client.disconnect();
                roaming.awaitConnection(false);
                roaming.push("");
                roaming.connected().push("");
                roaming.awaitAll();
                for (Future<?> each : bursts) {
                    each.get();
                }
            }
        }

        people.forEach(Person::awaitAll);
    }

    /** More than Atmosphere has threads, each sent more than its socket holds. */
    @Test
    void clientsThatHaveStoppedReadingDelayNobodyAndCatchUp() throws Exception {
        start(Map.of());
        String padding = "x".repeat(100_000);
        for (int i = 0; i < 205; i++) {
            new Person().connected().client.setReading(false);
        }
        people.forEach(person -> IntStream.range(0, 8).forEach(i -> person.push(padding)));
        List<Person> stuck = List.copyOf(people);

        Person reading = new Person().connected();
        reading.push("");
        reading.awaitAll();

        assertThat(stuck).allMatch(person -> person.heard.size() < person.sent);
        stuck.forEach(person -> person.client.setReading(true));
        stuck.forEach(Person::awaitAll);
    }

    @Test
    void longPollingGetsTheLastPushOfEachBurst() throws Exception {
        start(Map.of());
        Person polling = new Person();
        polling.keepPolling();

        for (int burst = 0; burst < 40; burst++) {
            IntStream.rangeClosed(0, burst % 6).forEach(i -> polling.push(""));
            polling.awaitAll();
        }
    }

    @Test
    void aPushThatCrossesTheNextPollArrivesWithoutAnother() throws Exception {
        start(Map.of());
        Person other = new Person().connected();
        Person polling = new Person();
        polling.push("");
        polling.client.poll();
        // One thread hands out all pushes, so the next waits behind this one.
        CompletableFuture<Void> nextPoll = new CompletableFuture<>();
        server.broadcaster().addBroadcasterListener(new BroadcasterListenerAdapter() {
            @Override
            public void onMessage(Broadcaster broadcaster, Deliver push) {
                nextPoll.join();
            }

            @Override
            public void onAddAtmosphereResource(Broadcaster broadcaster, AtmosphereResource poll) {
                nextPoll.complete(null);
            }
        });
        other.push("");

        polling.push("");
        polling.keepPolling();

        polling.awaitAll();
    }

    @Test
    void aPollThatIsAnsweredBeforeItGoesAsynchronousIsCompleted() throws Exception {
        start(Map.of());
        Person polling = new Person();
        server.broadcaster().addBroadcasterListener(new BroadcasterListenerAdapter() {
            @Override
            public void onAddAtmosphereResource(Broadcaster broadcaster, AtmosphereResource poll) {
                broadcaster.removeBroadcasterListener(this);
                poll.getRequest()
                        .setRequest(
                                new HttpServletRequestWrapper(poll.getRequest().wrappedRequest()) {
                                    @Override
                                    public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
                                        polling.push("");
                                        await().until(() -> poll.getAtmosphereConfig()
                                                        .resourcesFactory()
                                                        .find(poll.uuid())
                                                == null);
                                        return super.startAsync(request, response);
                                    }
                                });
            }
        });

        polling.keepPolling();

        await().until(() -> polling.heard.equals(List.of(1)));
    }

    @ParameterizedTest
    @CsvSource({
        "flowstate.pushThreads, true, flowstate-push",
        "flowstate.pushThreads, false, Atmosphere",
        ApplicationConfig.BROADCASTER_ASYNC_WRITE_THREADPOOL_MAXSIZE + ", 7, Atmosphere",
        ApplicationConfig.BROADCASTER_WAIT_TIME + ", 50, Atmosphere"
    })
    void anApplicationKeepsItsOwnSettingsAndCanOptOut(String name, String value, String threads) throws Exception {
        start(Map.of(name, value));

        ExecutorService writers = server.broadcaster().getBroadcasterConfig().getAsyncWriteService();

        assertThat(writers.submit(() -> Thread.currentThread().getName()).get()).startsWith(threads);
    }
}
