package org.vaadin.addons.flowstate.persist.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A pooler before a PostgreSQL server, in the mode "session" or "transaction". */
public final class PgBouncer implements AutoCloseable {
    private final String url;
    private final Path settings;
    private final Process process;

    public PgBouncer(DatabaseServer server, String database, String mode) throws IOException {
        String program = Programs.find("pgbouncer");
        int port = Programs.freePort();
        url = server.url(port, database) + "&prepareThreshold=0";
        settings = Files.writeString(Files.createTempFile("flowstate-pgbouncer", ".ini"), """
                [databases]
                * = host=127.0.0.1 port=%d user=postgres
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                pool_mode = %s
                ignore_startup_parameters = extra_float_digits
                %s
                """.formatted(
                server.port(), port, mode, System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        process = new ProcessBuilder(program, settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Programs.awaitDatabase(url);
    }

    public String url() {
        return url;
    }

    @Override
    public void close() throws IOException {
        Programs.kill(process);
        Files.delete(settings);
    }
}
