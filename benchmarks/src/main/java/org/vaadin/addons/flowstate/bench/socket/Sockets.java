package org.vaadin.addons.flowstate.bench.socket;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.shared.SharedListSignal;
import com.vaadin.flow.signals.shared.SharedValueSignal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.atmosphere.cpr.BroadcasterConfig;
import org.atmosphere.util.ExecutorsFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Changes 20 values, and times their arrival at each of thousands of WebSockets. The sides share the sessions, and take turns. */
public final class Sockets {
    public static final List<Integer> USERS = List.of(1000, 2000, 5000);

    private static final int VALUES = 20;
    private static final int WARM_UP_TURNS = 12;
    private static final int TURNS = 9;

    // Longer than Atmosphere's writers linger, so that no turn finds them started.
    private static final int PAUSE_MILLIS = 200;

    private enum Side {
        FLOWSTATE,
        HAND,
        /** By hand, on Atmosphere's own threads. */
        DEFAULTS,
        /** Vaadin's shared signals. */
        SIGNALS
    }

    private record Screen(UI ui, List<Span> byHand) {}

    @SuppressWarnings("ArrayRecordComponent") // The clients fill it in.
    private record Turn(int number, long start, long[] arrivals, CountDownLatch missing) {}

    private final ListState<String> store = ListState.of(State.of(texts(0)));
    private final List<SharedValueSignal<String>> signals = inOneList();
    private final List<Screen> screens = new CopyOnWriteArrayList<>();
    private final List<PushClient> clients = new ArrayList<>();
    private final ExecutorService pool =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());

    private volatile Turn turn = new Turn(0, 0, new long[0], new CountDownLatch(0));
    private volatile @Nullable String fault;

    private Sockets() {}

    /**
     * Returns the nanoseconds of each turn, under names such as {@code socket.2000.hand.last}. It runs in a JVM with a larger
     * heap, which holds every side's pages and the clients too.
     */
    public static Map<String, List<Double>> run() throws IOException, InterruptedException {
        Path figures = Files.createTempFile("flowstate-sockets", ".json");
        try {
            List<String> command = new ArrayList<>();
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
            command.addAll(List.of(
                    "-Xms4g",
                    "-Xmx4g",
                    "-XX:+AlwaysPreTouch",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Sockets.class.getName(),
                    figures.toString()));
            require(new ProcessBuilder(command).inheritIO().start().waitFor() == 0, "The socket case has failed");
            return new JsonMapper().readValue(figures, new TypeReference<>() {});
        } finally {
            Files.delete(figures);
        }
    }

    /** Writes the figures to the file that is named. It halts, since closing thousands of sessions one by one takes minutes. */
    public static void main(String[] arguments) {
        try {
            Sockets run = new Sockets();
            new JsonMapper().writeValue(Path.of(arguments[0]), run.measure(new PushServer(Map.of(), run::fill)));
            Runtime.getRuntime().halt(0);
        } catch (Throwable e) {
            LoggerFactory.getLogger(Sockets.class).error("The socket case has failed", e);
            Runtime.getRuntime().halt(1);
        }
    }

    private static List<String> texts(int turn) {
        return IntStream.range(0, VALUES)
                .mapToObj(value -> "#" + turn + "." + value)
                .toList();
    }

    // Only signals of one tree can change in one transaction.
    private static List<SharedValueSignal<String>> inOneList() {
        SharedListSignal<String> list = new SharedListSignal<>(String.class);
        list.insertAllLast(texts(0));
        return list.peek();
    }

    private void fill(Div page) {
        List<Span> byHand = texts(0).stream().map(Span::new).toList();
        for (int value = 0; value < VALUES; value++) {
            Span bound = new Span();
            Bind.text(bound, store.at(value));
            page.add(bound, byHand.get(value), new Span(signals.get(value)));
        }
        screens.add(new Screen(UI.getCurrent(), byHand));
    }

    private Map<String, List<Double>> measure(PushServer server) throws Exception {
        BroadcasterConfig push = server.broadcaster().getBroadcasterConfig();
        ExecutorService installed = push.getAsyncWriteService();
        ExecutorService defaults =
                ExecutorsFactory.getAsyncOperationExecutor(server.atmosphere().getAtmosphereConfig(), "defaults");
        require(!installed.equals(defaults), "The add-on has not replaced Atmosphere's threads");
        // Atmosphere shuts that one down when it is first replaced. This is what the add-on installs on Java 24 and
        // later.
        ExecutorService ours = Executors.newVirtualThreadPerTaskExecutor();
        Map<String, List<Double>> figures = new TreeMap<>();
        for (int users : USERS) {
            connect(server, users);
            for (int round = users == USERS.getFirst() ? -WARM_UP_TURNS : -1; round < TURNS; round++) {
                for (Side side : Side.values()) {
                    if (side == Side.SIGNALS && !signalsTakeTurn(users, round)) {
                        continue;
                    }
                    push.setAsyncWriteService(side == Side.DEFAULTS ? defaults : ours, true);
                    long[] arrivals = takeTurn(side);
                    String name = "socket." + users + "." + side.name().toLowerCase(Locale.ROOT);
                    if (round >= 0) {
                        figures.computeIfAbsent(name + ".median", any -> new ArrayList<>())
                                .add((double) arrivals[users / 2]);
                        figures.computeIfAbsent(name + ".last", any -> new ArrayList<>())
                                .add((double) arrivals[users - 1]);
                    }
                }
            }
        }
        return figures;
    }

    // Each of their turns takes seconds. Rounds below zero warm up.
    private static boolean signalsTakeTurn(int users, int round) {
        return users == USERS.getFirst() ? Math.abs(round) <= 2 : round == TURNS - 1;
    }

    private void connect(PushServer server, int users) throws Exception {
        while (clients.size() < users) {
            Reader reader = new Reader(clients.size());
            PushClient client = new PushClient(server.port(), reader::read);
            client.connect();
            clients.add(client);
        }
    }

    /** Returns the delays until each client had all values, shortest first. */
    private long[] takeTurn(Side side) throws InterruptedException {
        Thread.sleep(PAUSE_MILLIS);
        List<String> texts = texts(turn.number + 1);
        Turn now = new Turn(
                turn.number + 1, System.nanoTime(), new long[clients.size()], new CountDownLatch(clients.size()));
        turn = now;
        switch (side) {
            case FLOWSTATE ->
                store.batch(() ->
                        IntStream.range(0, VALUES).forEach(i -> store.at(i).set(texts.get(i))));
            case SIGNALS ->
                Signal.runInTransaction(() ->
                        IntStream.range(0, VALUES).forEach(i -> signals.get(i).set(texts.get(i))));
            case HAND, DEFAULTS ->
                screens.forEach(screen -> pool.execute(() -> {
                    var unused = screen.ui.access(() -> IntStream.range(0, VALUES)
                            .forEach(i -> screen.byHand.get(i).setText(texts.get(i))));
                }));
        }
        require(now.missing.await(2, TimeUnit.MINUTES), now.missing.getCount() + " clients lack values of " + side);
        require(fault == null, fault);
        clients.forEach(client -> require(client.fault() == null, client.fault()));
        return Arrays.stream(now.arrivals).sorted().toArray();
    }

    private static void require(boolean holds, @Nullable String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    /** Checks that one client gets each value of each turn, once. */
    private final class Reader {
        private final int index;
        private final int[] turns = new int[VALUES];
        private int received;

        Reader(int index) {
            this.index = index;
        }

        void read(String message) {
            Turn now = turn;
            for (int at = message.indexOf("\"#"); at >= 0; at = message.indexOf("\"#", at + 1)) {
                int dot = message.indexOf('.', at);
                int value = Integer.parseInt(message, dot + 1, message.indexOf('"', dot), 10);
                if (Integer.parseInt(message, at + 2, dot, 10) != now.number || turns[value] == now.number) {
                    fault = "In turn " + now.number + " a client got " + message;
                }
                turns[value] = now.number;
                if (++received % VALUES == 0) {
                    now.arrivals[index] = System.nanoTime() - now.start;
                    now.missing.countDown();
                }
            }
        }
    }
}
