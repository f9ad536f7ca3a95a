package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.persist.servers.Pools;
import org.vaadin.addons.flowstate.persist.servers.Programs;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** A node in a JVM of its own, which increments a {@link Tally} for ever and prints its count after each write. */
final class WritingProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    WritingProcess(String database, String store, int node) throws IOException {
        process = Programs.java(WritingProcess.class, database, store, node).start();
        output = process.inputReader();
    }

    public static void main(String[] arguments) {
        Backend backend = arguments[0].startsWith("jdbc:")
                ? JdbcBackend.of(Pools.to(arguments[0]))
                : JdbcBackend.h2(Path.of(arguments[0]));
        State<Tally> tally = new Stores()
                .use(Store.application(arguments[1], () -> new Tally(0, Map.of()))
                        .with(Durable.<Tally>plugin().in(backend)));
        int node = Integer.parseInt(arguments[2]);
        // An error means that the test is gone.
        while (!System.out.checkError()) {
            System.out.println("count " + tally.peek().of(node));
            Tally.increment(tally, node);
        }
    }

    /** The next count that it printed, or -1 once it is dead. The first is the one that it loaded. */
    int next() throws IOException {
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith("count ")) {
                return Integer.parseInt(line.substring(6));
            }
            System.out.println(line);
        }
        return -1;
    }

    /** Lets so many writes return, sends SIGKILL, and returns the count of the last write that had returned by then. */
    int killAfter(int writes) throws IOException {
        int last = -1;
        for (int i = 0; i < writes; i++) {
            last = next();
            assertThat(last).as("a count from the running process").isNotNegative();
        }
        close();
        for (int count = next(); count >= 0; count = next()) {
            last = count;
        }
        return last;
    }

    @Override
    public void close() {
        Programs.kill(process);
    }
}
