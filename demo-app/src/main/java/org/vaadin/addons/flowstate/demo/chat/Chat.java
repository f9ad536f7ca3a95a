package org.vaadin.addons.flowstate.demo.chat;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.store.Store;

/** The latest messages. The store is durable, so they outlive a restart and reach the other nodes. */
record Chat(List<Post> posts) implements Serializable {
    static final int MOST_POSTS = 50;
    static final int LONGEST_TEXT = 500;

    static final Store<Chat> STORE =
            Store.application("chat", () -> new Chat(List.of())).with(Durable.plugin());

    record Post(UUID id, String author, int color, Instant time, String text) implements Serializable {}

    static void post(ListState<Post> posts, Participant author, String text) {
        Post post = new Post(UUID.randomUUID(), author.name(), author.colorIndex(), Instant.now(), text);
        posts.batch(() -> {
            posts.add(post);
            if (posts.size().peek() > MOST_POSTS) {
                posts.removeAt(0);
            }
        });
    }
}
