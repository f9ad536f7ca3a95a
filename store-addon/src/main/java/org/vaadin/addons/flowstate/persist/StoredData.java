package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredParts;
import org.vaadin.addons.flowstate.persist.internal.log.BackendCall;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.internal.log.Followers;
import org.vaadin.addons.flowstate.persist.internal.log.LogAccess;
import org.vaadin.addons.flowstate.persist.internal.log.LogNames;
import org.vaadin.addons.flowstate.persist.internal.log.ParsedLog;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.store.Stores;
import tools.jackson.databind.JsonNode;

/**
 * Lists, exports and deletes what durable stores have stored, whether or not they are running. It needs no model, so it
 * also reaches stores that the application no longer has. With Spring Boot it is a bean.
 *
 * <p>It checks no permissions. Each call throws a {@link BackendException} if the backend fails or takes a minute.
 */
public final class StoredData {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    private final Supplier<Backend> backend;

    private StoredData(Supplier<Backend> backend) {
        this.backend = backend;
    }

    /** What this backend holds. */
    public static StoredData in(Backend backend) {
        requireNonNull(backend, "backend");
        return new StoredData(() -> backend);
    }

    /** What the application's backend holds. That is looked up at each call. */
    public static StoredData of(Stores stores) {
        requireNonNull(stores, "stores");
        return new StoredData(() -> stores.bean(Backend.class));
    }

    /** The name under which a member of a family is stored, such as {@code notes/7} or {@code cart/"ann"}. */
    public static String name(String family, Object key) {
        return LogNames.of(family, Optional.of(key));
    }

    /** The names of all stored instances, and of those that this node is about to store, sorted. */
    public List<String> names() {
        return startingWith("");
    }

    /** The names of the stored members of one family, sorted. */
    public List<String> names(String family) {
        return startingWith(LogNames.of(family, Optional.empty()) + "/");
    }

    /** The names of the members that have this key, in any family. For a user's name, those are the user's stores. */
    public List<String> namesWithKey(Object key) {
        String ending = name("key", key).substring("key".length());
        return names().stream()
                .filter(name -> name.indexOf('/') == name.length() - ending.length() && name.endsWith(ending))
                .toList();
    }

    private List<String> startingWith(String prefix) {
        Backend source = backend.get();
        // First, so that one which is stored in between is in either list.
        Set<String> names = new TreeSet<>(Followers.unsaved(source));
        try {
            names.addAll(BackendCall.run(source, Deadline.after(TIMEOUT), false, () -> source.names(prefix)));
            return names.stream()
                    .filter(name -> name.startsWith(prefix) && LogNames.isStore(name))
                    .toList();
        } catch (BackendException e) {
            throw new BackendException("Cannot list the stored data: " + e.getMessage(), false, e);
        }
    }

    /**
     * An instance's whole state as a JSON document, which {@link Codec#read} takes. Empty if nothing is stored under the
     * name. It includes members that this release does not know, and those marked as sensitive.
     */
    public Optional<String> export(String name) {
        LogAccess log = log(name);
        Deadline deadline = Deadline.after(TIMEOUT);
        Followers.settle(log.backend(), name, deadline);
        List<Backend.Entry> entries = log.read(0, deadline);
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        ParsedLog parsed =
                ParsedLog.of(entries, text -> Envelope.parse(text, Integer.MAX_VALUE, log.root()), log.root());
        JsonNode state = parsed.replay(() -> {
            throw log.root()
                    .damaged("a patch does not fit the state before it. Let the application load the store once.");
        });
        return Optional.of(new Envelope(parsed.snapshot().schema(), false, state).text());
    }

    /**
     * Deletes an instance's state and its history. Where it is running, it goes back to its initial value: on this node
     * before this returns, and on the others within seconds. A later write stores it anew.
     */
    public void delete(String name) {
        LogAccess log = log(name);
        Deadline deadline = Deadline.after(TIMEOUT);
        Followers.settle(log.backend(), name, deadline);
        log.delete(deadline);
        Followers.settle(log.backend(), name, deadline);
    }

    private LogAccess log(String name) {
        return new LogAccess(backend.get(), name, new JsonPlace(name, Path.root(), StoredParts.ALL));
    }
}
