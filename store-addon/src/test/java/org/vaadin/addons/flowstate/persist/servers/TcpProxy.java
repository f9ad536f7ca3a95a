package org.vaadin.addons.flowstate.persist.servers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;

/** A network between two ports of the loopback interface, which a test can slow down, silence or cut. */
public final class TcpProxy implements AutoCloseable {
    private static final int BUFFER = 64 * 1024;

    private final ServerSocket entrance = new ServerSocket();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicLong sent = new AtomicLong();
    private volatile int target;
    private volatile long delayNanos;
    private volatile long silentAfter = Long.MAX_VALUE;

    private static final class Packet {
        final long due;
        final byte[] bytes;

        Packet(long due, byte[] bytes) {
            this.due = due;
            this.bytes = bytes;
        }
    }

    public TcpProxy(int target) throws IOException {
        this.target = target;
        entrance.setReceiveBufferSize(BUFFER);
        entrance.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        spawn(() -> {
            while (true) {
                Socket client = entrance.accept();
                spawn(() -> connect(client));
            }
        });
    }

    public int port() {
        return entrance.getLocalPort();
    }

    public void leadTo(int port) {
        target = port;
    }

    public void roundTrip(Duration time) {
        delayNanos = time.toNanos() / 2;
    }

    /** Nothing is read or passed on any more, and no connection is closed. What was held back arrives after {@link #mend}. */
    public void silence() {
        silenceAfter(0);
    }

    /** Once the clients have sent this many more bytes. */
    public void silenceAfter(long bytes) {
        silentAfter = sent.get() + bytes;
    }

    public void mend() {
        silentAfter = Long.MAX_VALUE;
        delayNanos = 0;
    }

    /** Closes the connections that it has. */
    public void cut() {
        sockets.forEach(this::end);
    }

    private void connect(Socket client) {
        sockets.add(client);
        Socket server = new Socket();
        sockets.add(server);
        try {
            awaitSound();
            server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
            pump(client, server, sent);
            pump(server, client, new AtomicLong());
        } catch (IOException refused) {
            end(client);
            end(server);
        }
    }

    private void pump(Socket from, Socket to, AtomicLong count) throws IOException {
        from.setTcpNoDelay(true);
        BlockingQueue<Packet> underWay = new LinkedBlockingQueue<>(256);
        spawn(() -> {
            byte[] buffer = new byte[BUFFER];
            try {
                for (int n; (n = from.getInputStream().read(buffer)) >= 0; ) {
                    count.addAndGet(n);
                    awaitSound();
                    underWay.put(new Packet(System.nanoTime() + delayNanos, Arrays.copyOf(buffer, n)));
                }
            } finally {
                awaitSound();
                underWay.put(new Packet(0, new byte[0]));
            }
        });
        spawn(() -> {
            try {
                for (Packet packet = underWay.take(); packet.bytes.length > 0; packet = underWay.take()) {
                    TimeUnit.NANOSECONDS.sleep(packet.due - System.nanoTime());
                    to.getOutputStream().write(packet.bytes);
                }
            } finally {
                end(from);
                end(to);
            }
        });
    }

    private void awaitSound() {
        while (sent.get() >= silentAfter && !entrance.isClosed()) {
            StorageThreads.pause(Duration.ofMillis(10));
        }
    }

    private interface Relay {
        void run() throws IOException, InterruptedException;
    }

    private static void spawn(Relay relay) {
        Thread.ofVirtual().start(() -> {
            try {
                relay.run();
            } catch (IOException | InterruptedException closed) {
                // That is how each of them ends.
            }
        });
    }

    private void end(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        cut();
    }
}
