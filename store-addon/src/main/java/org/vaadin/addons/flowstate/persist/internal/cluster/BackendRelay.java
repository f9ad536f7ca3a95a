package org.vaadin.addons.flowstate.persist.internal.cluster;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.news.ChangeRelay;
import org.vaadin.addons.flowstate.store.internal.news.Topics;

/** Sends the news of changed data through the application's backend, one topic a line. Found by {@link ServiceLoader}. */
public final class BackendRelay implements ChangeRelay, Broadcast.Receiver {
    private static final String CHANNEL = "changes.1";

    private @Nullable Broadcast broadcast;
    private Consumer<Set<String>> heard = topics -> {};
    private volatile boolean listening;

    @Override
    public boolean open(Stores application, Consumer<Set<String>> listener) {
        heard = listener;
        broadcast = Broadcast.backendOf(application)
                .map(backend -> Broadcast.openToSend(backend, CHANNEL, this))
                .orElse(null);
        return broadcast != null;
    }

    @Override
    public void send(Set<String> topics) {
        String message = String.join("\n", topics);
        boolean fits = message.getBytes(StandardCharsets.UTF_8).length <= Broadcast.MAX_MESSAGE;
        requireNonNull(broadcast).send(fits ? message : Topics.ALL);
    }

    @Override
    public void listen() {
        listening = true;
        requireNonNull(broadcast).listen();
    }

    @Override
    public void received(String message) {
        heard.accept(message.lines().collect(Collectors.toSet()));
    }

    @Override
    public void reconnected() {
        if (listening) {
            heard.accept(Set.of(Topics.ALL));
        }
    }

    @Override
    public void close() {
        requireNonNull(broadcast).close();
    }
}
