package org.vaadin.addons.flowstate.persist.internal.cluster;

import com.vaadin.flow.shared.Registration;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * A named channel of short messages between the nodes that share a {@link Backend}. Nothing is stored. A message reaches
 * every other node that has the channel open, in its sender's order. Where one may have been lost, the nodes on both sides
 * of the gap are told so once they are in touch again. On a backend that serves one node, messages go nowhere.
 */
public final class Broadcast implements AutoCloseable {
    /** In bytes of UTF-8. PostgreSQL takes 8,000, and the envelope needs some. */
    public static final int MAX_MESSAGE = 7_500;

    private static final int MAX_WAITING = 10_000;
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration GOODBYE = Duration.ofSeconds(2);
    private static final Logger LOGGER = LoggerFactory.getLogger(Broadcast.class);

    // The envelope is "CHANNEL SENDER KIND TEXT". Kinds that a later release adds are passed over.
    private static final String MESSAGE = "say";
    private static final String GAP = "gap";
    private static final String WAKE = "";

    private final Backend backend;
    private final String channel;
    private final Receiver receiver;
    private final String self = Long.toHexString(new SecureRandom().nextLong());
    private final BlockingQueue<String> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
    private final AtomicBoolean dropped = new AtomicBoolean();
    private final Thread sender;
    private volatile boolean wantsToHear;
    private volatile boolean closed;

    /** Called on the backend's threads. It must return at once. */
    public interface Receiver {
        /** Another node has sent this. */
        void received(String message);

        /** Messages from or to this node may have been lost, and get through now. Also called as listening begins. */
        void reconnected();
    }

    private Broadcast(Backend backend, String channel, Receiver receiver) {
        if (!channel.matches("[\\w.-]{1,64}")) {
            throw new IllegalArgumentException(
                    "A channel's name is 1 to 64 letters, digits, dots and dashes, not '" + channel + "'.");
        }
        this.backend = backend;
        this.channel = channel;
        this.receiver = receiver;
        sender = BackgroundThreads.virtual("flowstate-broadcast").unstarted(this::run);
    }

    /** Returns at once, whether or not the backend can be reached. */
    public static Broadcast open(Backend backend, String channel, Receiver receiver) {
        Broadcast broadcast = openToSend(backend, channel, receiver);
        broadcast.listen();
        return broadcast;
    }

    /** Opens a channel that hears nothing until {@link #listen}, since listening may hold a connection. */
    static Broadcast openToSend(Backend backend, String channel, Receiver receiver) {
        Broadcast broadcast = new Broadcast(backend, channel, receiver);
        broadcast.sender.start();
        return broadcast;
    }

    /** Opens a channel on the application's backend, if it has one. */
    public static Optional<Broadcast> open(Stores application, String channel, Receiver receiver) {
        return backendOf(application).map(backend -> open(backend, channel, receiver));
    }

    static Optional<Backend> backendOf(Stores application) {
        try {
            return Optional.of(application.bean(Backend.class));
        } catch (Exception none) {
            LOGGER.debug("Messages stay on this node, which has no backend: {}", none.getMessage());
            return Optional.empty();
        }
    }

    void listen() {
        wantsToHear = true;
        waiting.offer(WAKE);
    }

    /** Queues a message, and never waits. */
    public void send(String message) {
        if (message.getBytes(StandardCharsets.UTF_8).length > MAX_MESSAGE || message.indexOf(0) >= 0) {
            throw new IllegalArgumentException("A message on the channel '" + channel + "' holds at most " + MAX_MESSAGE
                    + " bytes, and no NUL character.");
        }
        if (!closed && !waiting.offer(envelope(MESSAGE, message))) {
            dropped.set(true);
        }
    }

    private String envelope(String kind, String text) {
        return channel + " " + self + " " + kind + " " + text;
    }

    private void run() {
        Registration listening = null;
        try {
            for (boolean ended = false; !ended; ) {
                try {
                    listening = listening == null && wantsToHear ? backend.listen(new Envelopes()) : listening;
                    ended = !sendNext();
                } catch (Exception e) {
                    LOGGER.debug("Cannot reach other nodes on the channel '{}' now", channel, e);
                    dropped.set(true);
                    waiting.clear();
                    LockSupport.parkNanos(RETRY.toNanos());
                    ended = closed;
                }
            }
        } finally {
            if (listening != null) {
                listening.remove();
            }
        }
    }

    private boolean sendNext() throws InterruptedException {
        if (dropped.getAndSet(false)) {
            backend.broadcast(envelope(GAP, ""));
            receiver.reconnected();
        }
        String next = closed ? waiting.poll() : waiting.take();
        if (next != null && !next.equals(WAKE)) {
            backend.broadcast(next);
        }
        return next != null;
    }

    /** Stops listening, and gives what is queued a moment to leave. */
    @Override
    public void close() {
        closed = true;
        waiting.offer(WAKE);
        try {
            sender.join(GOODBYE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Envelopes implements Backend.Listener {
        @Override
        public void heard(String message) {
            String[] parts = message.split(" ", 4);
            if (parts.length == 4 && parts[0].equals(channel) && !parts[1].equals(self)) {
                if (parts[2].equals(MESSAGE)) {
                    tell(() -> receiver.received(parts[3]));
                } else if (parts[2].equals(GAP)) {
                    tell(receiver::reconnected);
                }
            }
        }

        @Override
        public void listening() {
            tell(receiver::reconnected);
        }

        // The thread is shared with the other channels and the durable stores.
        private void tell(Runnable call) {
            try {
                if (!closed) {
                    call.run();
                }
            } catch (Exception e) {
                LOGGER.error("The receiver of the channel '{}' failed", channel, e);
            }
        }

        @Override
        public void appended(String name, long version) {}

        @Override
        public void turnRequested(String name, long version) {}
    }
}
