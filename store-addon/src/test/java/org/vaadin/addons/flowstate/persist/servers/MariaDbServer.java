package org.vaadin.addons.flowstate.persist.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** With the defaults of the server itself, whose collation ignores case. */
public final class MariaDbServer implements DatabaseServer {
    private static final String SMALL_LOG = "--innodb-log-file-size=16M";

    private final String program = Programs.find("mariadbd");
    private final Path folder = Files.createTempDirectory("flowstate-mariadb");
    private final int port = Programs.freePort();
    private final boolean syncs;
    private Process process;

    private MariaDbServer(boolean syncs) throws IOException {
        this.syncs = syncs;
    }

    /** Unless it syncs, a commit only reaches the operating system, which is enough for it to outlive the process. */
    public static MariaDbServer create(boolean syncs) throws IOException {
        MariaDbServer server = new MariaDbServer(syncs);
        Process installation = new ProcessBuilder(
                        Programs.find("mariadb-install-db"),
                        "--no-defaults",
                        "--datadir=" + server.folder,
                        "--skip-name-resolve",
                        "--skip-test-db",
                        "--skip-sync-frm",
                        "--innodb-flush-log-at-trx-commit=0",
                        "--auth-root-authentication-method=normal",
                        SMALL_LOG)
                .redirectErrorStream(true)
                .start();
        String output = new String(installation.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(installation.onExit().join().exitValue()).as(output).isZero();
        server.start();
        Programs.sql(server.url(server.port, "")).execute("CREATE DATABASE flowstate");
        return server;
    }

    @Override
    public int port() {
        return port;
    }

    @Override
    public String url(int through, String database) {
        return "jdbc:mariadb://127.0.0.1:" + through + "/" + database + "?user=root";
    }

    @Override
    public void start() throws IOException {

        process = new ProcessBuilder(
                        program,
                        "--no-defaults",
                        "--bind-address=127.0.0.1",
                        "--port=" + port,
                        "--innodb-flush-log-at-trx-commit=" + (syncs ? 1 : 2),
                        "--datadir=" + folder,
                        "--socket=" + folder.resolve("socket"),
                        "--user=" + System.getProperty("user.name"),
                        SMALL_LOG)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("server.log").toFile())
                .start();
        Programs.awaitDatabase(url(port, ""));
    }

    @Override
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    @Override
    public void kill() {
        Programs.kill(process);
    }

    @Override
    public void close() throws IOException {
        kill();
        FileSystemUtils.deleteRecursively(folder);
    }
}
