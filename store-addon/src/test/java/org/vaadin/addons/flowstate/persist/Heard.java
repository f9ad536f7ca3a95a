package org.vaadin.addons.flowstate.persist;

import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;

/** What a channel's receiver was told. */
public final class Heard implements Broadcast.Receiver {
    public final List<String> messages = new CopyOnWriteArrayList<>();
    public final AtomicInteger reconnections = new AtomicInteger();

    @Override
    public void received(String message) {
        messages.add(message);
    }

    @Override
    public void reconnected() {
        reconnections.incrementAndGet();
    }

    public void awaitReconnections(int count) {
        await().until(() -> reconnections.get() >= count);
    }
}
