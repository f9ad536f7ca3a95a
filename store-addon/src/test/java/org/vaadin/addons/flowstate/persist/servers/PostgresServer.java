package org.vaadin.addons.flowstate.persist.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.persist.servers.Patience.PATIENCE;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

public final class PostgresServer implements DatabaseServer {
    private final Path data = Files.createTempDirectory("flowstate-postgres");
    private final int port = Programs.freePort();
    private EmbeddedPostgres running;

    private PostgresServer() throws IOException {}

    public static PostgresServer create() throws IOException {
        PostgresServer server = new PostgresServer();
        server.start();
        Programs.sql(server.url(server.port, "postgres")).execute("CREATE DATABASE flowstate");
        return server;
    }

    /** Restarts this server, whose commits wait for the new one from then on. */
    public PostgresServer addSynchronousStandby() throws IOException {
        stop();
        PostgresServer standby = new PostgresServer();
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, standby.data.resolve(data.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Files.writeString(
                data.resolve("postgresql.auto.conf"), "synchronous_standby_names = '*'\nwal_keep_size = 32MB\n");
        Files.writeString(standby.data.resolve("postgresql.auto.conf"), """
                primary_conninfo = 'host=127.0.0.1 port=%d user=postgres'
                wal_retrieve_retry_interval = 100ms
                synchronous_standby_names = '*'
                """.formatted(port));
        Files.createFile(standby.data.resolve("standby.signal"));
        start();
        standby.start();
        return standby;
    }

    /** Makes this standby a primary. Its commits wait for a standby of its own, unless it goes on alone. */
    public void promote(boolean alone) {
        JdbcTemplate sql = Programs.sql(url());
        if (alone) {
            sql.execute("ALTER SYSTEM SET synchronous_standby_names = ''");
            sql.execute("SELECT pg_reload_conf()");
        }
        assertThat(sql.queryForObject("SELECT pg_promote()", Boolean.class)).isTrue();
    }

    @Override
    public int port() {
        return port;
    }

    @Override
    public String url(int through, String database) {
        return "jdbc:postgresql://127.0.0.1:" + through + "/" + database + "?user=postgres";
    }

    @Override
    public void start() throws IOException {
        running = EmbeddedPostgres.builder()
                .setPort(port)
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("unix_socket_directories", "''")
                .setPGStartupWait(PATIENCE)
                .start();
    }

    @Override
    public void stop() throws IOException {
        if (running != null) {
            running.close();
            running = null;
        }
    }

    @Override
    public void kill() throws IOException {
        Path pidFile = data.resolve("postmaster.pid");
        ProcessHandle postmaster = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(pidFile).getFirst()))
                .orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(postmaster), postmaster.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        // A killed process may stay listed until it is reaped, but has no command any more.
        await().until(() ->
                all.stream().allMatch(process -> process.info().command().isEmpty()));
        Files.delete(pidFile);
        stop();
    }

    @Override
    public void close() throws IOException {
        stop();
        FileSystemUtils.deleteRecursively(data);
    }
}
