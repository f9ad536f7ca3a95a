package org.vaadin.addons.flowstate.store.internal.news;

import java.util.Set;
import java.util.function.Consumer;
import org.vaadin.addons.flowstate.store.Stores;

/** Carries news to and from other nodes. The {@code persist} package provides it. One thread at a time calls it. */
public interface ChangeRelay {
    /** Returns false if the application has no way to other nodes now. */
    boolean open(Stores application, Consumer<Set<String>> heard);

    void send(Set<String> topics);

    /** Begins to pass on what other nodes send. */
    void listen();

    void close();
}
