package org.vaadin.addons.flowstate.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Lets several JMH forks take turns, one iteration each. A shared machine's speed drifts by tens of percent within a
 * minute, so only iterations that are seconds apart can be compared. The sides still have a JVM each.
 */
public final class Turns implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Semaphore machine = new Semaphore(1, true);

    Turns() throws IOException {
        Thread.startVirtualThread(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    // A fork connects to ask for a turn, starts when it is sent a byte, and hangs up when it is done or dies.
    private void accept() {
        while (true) {
            try {
                Socket fork = server.accept();
                Thread.startVirtualThread(() -> serve(fork));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void serve(Socket fork) {
        machine.acquireUninterruptibly();
        try (fork) {
            fork.getOutputStream().write(1);
            fork.getInputStream().readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            machine.release();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    /** Waits for a turn, which lasts until the socket is closed. */
    static Socket take(int port) throws IOException {
        Socket turn = new Socket(InetAddress.getLoopbackAddress(), port);
        Check.that(turn.getInputStream().read() == 1, "the fork is given a turn");
        return turn;
    }

    /** The fork's end. It is a profiler because JMH calls those around each iteration, outside the measured time. */
    public static final class Taker implements InternalProfiler {
        private final int port;
        private @Nullable Socket turn;

        public Taker(String port) {
            this.port = Integer.parseInt(port);
        }

        @Override
        public String getDescription() {
            return "Takes turns with other forks";
        }

        @Override
        public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
            try {
                turn = take(port);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public List<Result<?>> afterIteration(
                BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
            try {
                requireNonNull(turn).close();
                return List.of();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
