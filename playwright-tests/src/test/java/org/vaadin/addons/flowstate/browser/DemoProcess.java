package org.vaadin.addons.flowstate.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * The packaged demo in a process of its own, on a free loopback port and with an empty data folder. Its log and its
 * data stay under {@code target/} for a look after a failure.
 */
public final class DemoProcess implements AutoCloseable {

    private final List<String> arguments;
    private final int port;
    private final Path dataDir;
    private final Path log;
    private final Thread killer = new Thread(this::kill);
    private final List<String> errors = new ArrayList<>();
    private volatile Process process;
    private int logRead;

    private DemoProcess(List<String> arguments) throws IOException {
        this.arguments = arguments;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path target = Path.of("target").toAbsolutePath();
        dataDir = Files.createTempDirectory(Files.createDirectories(target.resolve("demo-data")), port + "-");
        log = Files.createTempFile(Files.createDirectories(target.resolve("demo-logs")), port + "-", ".log");
    }

    /** Starts a demo with these Spring Boot arguments, and waits until it is healthy. */
    static DemoProcess start(String... arguments) {
        try {
            DemoProcess demo = new DemoProcess(List.of(arguments));
            Runtime.getRuntime().addShutdownHook(demo.killer);
            demo.launch();
            return demo;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot start the demo", e);
        }
    }

    /** Returns the address of a path that starts with a slash. */
    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    public Path dataDir() {
        return dataDir;
    }

    /** Ends the process as a crash would, with no chance to clean up. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Stops the demo if it is running, and starts it again on the same port and data. */
    public void restart() throws IOException {
        restart(() -> {});
    }

    /** As {@link #restart()}, with something to do while the demo is down. */
    public void restart(Runnable meanwhile) throws IOException {
        stop();
        meanwhile.run();
        launch();
    }

    /** Returns everything that the demo has logged. */
    public String log() {
        try {
            // Not readString, which throws if the demo is halfway through writing a character.
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the errors logged since the last call. */
    List<String> takeErrors() {
        readOn(ServerLog::errors);
        List<String> taken = List.copyOf(errors);
        errors.clear();
        return taken;
    }

    private void readOn(Function<String, List<String>> findErrors) {
        String text = log();
        findErrors.apply(text.substring(logRead)).forEach(line -> errors.add("Server (" + log + "): " + line));
        logRead = text.length();
    }

    @Override
    public void close() {
        stop();
        Runtime.getRuntime().removeShutdownHook(killer);
    }

    private void stop() {
        readOn(ServerLog::errors);
        process.destroy();
        process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join();
        kill();
        readOn(ServerLog::errorsWhileStopping);
    }

    private void launch() throws IOException {
        // The defaults are system properties, so that an argument of the same name replaces them.
        List<String> command =
                UnpackedDemo.command("-Dserver.address=127.0.0.1", "-Ddemo.data-dir=" + dataDir, "-Ddemo.invoices=400");
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().put("PORT", String.valueOf(port));
        process = builder.start();

        try (HttpClient client = HttpClient.newHttpClient()) {
            await().atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofMillis(250))
                    .failFast("The demo exited", () -> !process.isAlive())
                    .until(() -> isHealthy(client));
        } catch (RuntimeException e) {
            kill();
            throw new IllegalStateException("The demo did not start. Its log:\n" + log(), e);
        }
    }

    private boolean isHealthy(HttpClient client) throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url("/actuator/health")))
                .timeout(Duration.ofSeconds(20))
                .build();
        try {
            return client.send(request, BodyHandlers.discarding()).statusCode() == 200;
        } catch (IOException notListeningYet) {
            return false;
        }
    }
}
