package org.vaadin.addons.flowstate.persist.servers;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Starts and signals the processes that tests need. */
public final class Programs {

    private static final List<DatagramSocket> CLAIMS = new CopyOnWriteArrayList<>();

    private Programs() {}

    /**
     * A port that stays free while its server starts or restarts. It is below those that the system hands out, and other
     * runs of these tests pass it over, since this one holds the UDP port of that number.
     */
    public static int freePort() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        for (int attempts = 1; ; attempts++) {
            try (ServerSocket free =
                    new ServerSocket(ThreadLocalRandom.current().nextInt(20_000, 32_000), 1, loopback)) {
                CLAIMS.add(new DatagramSocket(free.getLocalPort(), loopback));
                return free.getLocalPort();
            } catch (BindException taken) {
                if (attempts == 100) {
                    throw taken;
                }
            }
        }
    }

    /** Skips the test if the program is not installed. {@code scripts/test} sees to it that it is. */
    static String find(String name) {
        return Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElseGet(() -> abort(name + " is not installed. scripts/test installs it."));
    }

    /** A class of the tests, in a JVM of its own. */
    public static ProcessBuilder java(Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx384m",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** Sends one such as STOP or CONT, which Java cannot. */
    public static void signal(Process process, String signal) throws IOException {
        new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                .start()
                .onExit()
                .join();
    }

    /** Through the handle, which leaves the output open. */
    public static void kill(Process process) {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    static void awaitDatabase(String url) {
        await().ignoreExceptions().until(() -> sql(url).queryForObject("SELECT 1", Integer.class) == 1);
    }

    /** On a new connection for each statement. */
    public static JdbcTemplate sql(String url) {
        return new JdbcTemplate(new DriverManagerDataSource(url));
    }
}
