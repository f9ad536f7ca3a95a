package org.vaadin.addons.flowstate.browser.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A running command, whose output goes to a file in {@code target/shipping-logs}. */
final class Command implements AutoCloseable {

    private final Path log;
    private final Process process;
    private final Thread killer;

    Command(String name, ProcessBuilder builder) throws IOException {
        log = Files.createTempFile(Files.createDirectories(Path.of("target", "shipping-logs")), name + "-", ".log");
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        killer = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(killer);
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    int exitCode() throws InterruptedException {
        return process.waitFor();
    }

    /** Waits for a server to be ready. If it never is, ends it and fails with its output. */
    Command awaitReady(Callable<Boolean> ready) throws IOException {
        try {
            await().atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofMillis(250))
                    .failFast("The server exited", () -> !process.isAlive())
                    .until(ready);
            return this;
        } catch (RuntimeException e) {
            close();
            throw new IllegalStateException("The server did not start. Its output:\n" + output(), e);
        }
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** Asks the process to stop, as Docker does, and kills it if it does not. */
    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 40, TimeUnit.SECONDS).join();
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(killer);
    }
}
