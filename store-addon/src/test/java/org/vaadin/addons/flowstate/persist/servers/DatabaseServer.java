package org.vaadin.addons.flowstate.persist.servers;

import java.io.IOException;

/** A database server in a process of its own, with its data in a temporary folder. */
public interface DatabaseServer extends AutoCloseable {
    int port();

    /** The administrator's URL, for a port that may be a proxy's. More parameters can be appended. */
    String url(int port, String database);

    default String url() {
        return url(port(), "flowstate");
    }

    void start() throws IOException;

    void stop() throws IOException;

    /** With SIGKILL. */
    void kill() throws IOException;

    @Override
    void close() throws IOException;
}
