package org.vaadin.addons.flowstate.persist.faults;

import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.vaadin.addons.flowstate.persist.servers.Programs;
import org.vaadin.addons.flowstate.persist.servers.TcpProxy;

/** A {@link FaultNode} that is started again after each death, and its own line to the storage. */
final class NodeProcess implements Closeable {
    final String name;
    final TcpProxy network;
    final AtomicLong returned = new AtomicLong();
    final List<String> unexpected = new CopyOnWriteArrayList<>();
    volatile String digest = "";

    private final String address;
    private final History history;
    private final boolean planted;
    private Process process;
    private Thread reader;
    private int lives;

    NodeProcess(String name, Storage storage, History history, boolean planted) throws IOException {
        this.name = name;
        this.history = history;
        this.planted = planted;
        network = new TcpProxy(storage.port());
        address = storage.address(network.port());
        start();
    }

    void start() throws IOException {
        process = Programs.java(FaultNode.class, address, name + "." + ++lives, planted)
                .start();
        BufferedReader output = process.inputReader();
        reader = Thread.ofPlatform().daemon().start(() -> output.lines().forEach(this::read));
    }

    private void read(String line) {
        history.read(line);
        if (line.startsWith("RETURNED ")) {
            returned.incrementAndGet();
        } else if (line.startsWith("SHOWS ")) {
            digest = line.substring("SHOWS ".length());
        } else if (line.startsWith("UNEXPECTED ")) {
            unexpected.add(name + " threw " + line.substring("UNEXPECTED ".length()));
        } else if (!line.matches("(BEGAN|FAILED|UNKNOWN) .*")) {
            System.out.println(name + ": " + line);
        }
    }

    void signal(String signal) throws IOException {
        Programs.signal(process, signal);
    }

    /** Returns once the history has all that it printed. */
    void kill() {
        Programs.kill(process);
        await().until(() -> !reader.isAlive());
    }

    void stopWriting() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
    }

    @Override
    public void close() throws IOException {
        kill();
        network.close();
    }
}
