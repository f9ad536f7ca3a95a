package org.vaadin.addons.flowstate.persist.faults;

import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.hazelcast.HazelcastBackend;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.persist.servers.Members;
import org.vaadin.addons.flowstate.persist.servers.Pools;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * A node in a process of its own. Two threads append values of their own to shared lists, and print each attempt before it
 * begins and after it ends. After a line of input it stops writing, and keeps printing a digest of what it shows.
 */
final class FaultNode {
    static final int LISTS = 2;

    private static final int WRITERS = 2;
    private static volatile boolean writing = true;

    record Values(List<String> values) {}

    private FaultNode() {}

    private static final StoreFamily<Integer, Values> FAMILY = Store.family(
                    Scope.APPLICATION, "list", (Integer number) -> new Values(List.of()))
            .with(Durable.<Values>plugin().timeout(Duration.ofSeconds(2)));

    /** The address is a JDBC URL, a cluster's name and a port, or an H2 file. */
    static Backend connect(String address) {
        String[] parts = address.split(":", -1);
        return switch (parts[0]) {
            case "jdbc" -> JdbcBackend.of(Pools.to(address));
            case "hazelcast" -> HazelcastBackend.of(Members.client(parts[1], Integer.parseInt(parts[2])));
            default -> JdbcBackend.h2(Path.of(address));
        };
    }

    static List<List<String>> lists(Stores stores) {
        return IntStream.range(0, LISTS)
                .mapToObj(number -> stores.use(FAMILY.member(number)).peek().values())
                .toList();
    }

    static String digest(List<List<String>> lists) {
        return UUID.nameUUIDFromBytes(lists.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    /** The arguments are the address, a name that no other process of the run has, and whether to plant a fault. */
    public static void main(String[] arguments) throws IOException {
        Backend backend = connect(arguments[0]);
        Stores stores = new Nodes().start(Boolean.parseBoolean(arguments[2]) ? careless(backend) : backend);
        List<Thread> writers = IntStream.range(0, WRITERS)
                .mapToObj(writer ->
                        Thread.ofPlatform().daemon().start(() -> write(stores, arguments[1] + "-" + writer)))
                .toList();
        // The input ends if the test is gone.
        if (System.in.read() >= 0) {
            writing = false;
            await().until(() -> writers.stream().noneMatch(Thread::isAlive));
            while (!System.out.checkError()) {
                try {
                    System.out.println("SHOWS " + digest(lists(stores)));
                } catch (BackendException e) {
                    System.out.println(e.getMessage());
                }
                StorageThreads.pause(Duration.ofMillis(200));
            }
        }
        Runtime.getRuntime().halt(0);
    }

    /** The planted fault: an append that lost its race is reported as stored. */
    private static Backend careless(Backend real) {
        return (Backend) Proxy.newProxyInstance(
                FaultNode.class.getClassLoader(), new Class<?>[] {Backend.class}, (proxy, method, given) -> {
                    try {
                        Object result = method.invoke(real, given);
                        return method.getName().equals("append") ? true : result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private static void write(Stores stores, String writer) {
        Random random = new Random(writer.hashCode());
        for (int serial = 0; writing; serial++) {
            int list = random.nextInt(LISTS);
            String value = writer + "-" + serial;
            AtomicInteger index = new AtomicInteger();
            print("BEGAN", list, value, 0);
            try {
                ListState<String> values = stores.use(FAMILY.member(list)).list(Values::values);
                values.batch(() -> {
                    index.set(values.peek().size());
                    values.add(value);
                });
                print("RETURNED", list, value, index.get());
            } catch (BackendException e) {
                print(e.mayHaveCommitted() ? "UNKNOWN" : "FAILED", list, value, 0);
            } catch (RuntimeException e) {
                System.out.println("UNEXPECTED " + e);
            }
            StorageThreads.pause(Duration.ofMillis(random.nextInt(60)));
        }
    }

    private static void print(String event, int list, String value, int index) {
        System.out.println(event + " " + list + " " + value + " " + System.nanoTime() + " " + index + " .");
    }
}
