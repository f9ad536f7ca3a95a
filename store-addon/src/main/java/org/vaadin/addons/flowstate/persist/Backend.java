package org.vaadin.addons.flowstate.persist;

import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where {@link Durable} stores are kept: for each name, a log that grows only at its head. An engine that can do a
 * compare-and-set can be one. All methods are called from many threads, and fail with a {@link BackendException}, or
 * with a {@link FormatException} if what they find is damaged or from a later release and nothing was written.
 */
public interface Backend {
    /**
     * One commit in a log.
     *
     * @param version its place, counting from 1
     * @param id tells it from any other commit, even one of the same version; never 0
     * @param parent the id of the entry before, or 0 for the first
     * @param data a whole state or a patch, as JSON; the first entry of a log is always a whole state
     */
    record Entry(long version, long id, long parent, String data) {}

    /** Hears of other nodes. It is called on any thread, and returns at once. */
    interface Listener {
        /** A log has reached this version. */
        void appended(String name, long version);

        /** Some node {@linkplain #requestTurn asks for a turn} at a log. */
        void turnRequested(String name, long version);

        /** Some node, perhaps this one, has {@linkplain #broadcast broadcast} a message. */
        default void heard(String message) {}

        /** Notices get through from now on. Any before this may have been missed. */
        default void listening() {}

        /**
         * The engine is shutting down by itself, and waits for this call. Unlike the others it may take a while, to store
         * what is waiting.
         */
        default void stopping() {}
    }

    /**
     * Adds an entry if the log's head is its parent, atomically, and as durably as the engine can. After a failure that
     * {@linkplain BackendException#mayHaveCommitted() may have committed}, it is called again with the same entry, and
     * must never add that twice.
     *
     * @return false if the head is another entry
     */
    boolean append(String name, Entry entry);

    /** The entries after a version, in order and without gaps. If those were compacted, it starts at the snapshot. */
    List<Entry> read(String name, long after);

    /** The id of the last entry of each of these logs, leaving out the empty ones. */
    Map<String, Long> heads(Set<String> names);

    /**
     * Gives an entry the whole state as its data, and drops the entries before it. Does nothing if the log no longer holds
     * that entry.
     */
    void compact(String name, Entry snapshot);

    /** Starts telling of appends, where the engine can. Notices may be lost: stores also poll {@link #heads}. */
    default Registration listen(Listener listener) {
        return () -> {};
    }

    /**
     * Tells the listeners of all nodes, where the engine can, that a writer keeps losing.
     *
     * @param version passed on as it is; it has at most 18 digits, and tells stores who asks and for how long
     */
    default void requestTurn(String name, long version) {}

    /**
     * Returns once all that the engine shows of a log is as durable as an append that returned. Only for an engine that
     * can show an entry earlier, such as a primary that has given up waiting for its standby.
     */
    default void sync(String name) {}

    /** The names of the logs that begin with a prefix. For {@link StoredData}. */
    default Set<String> names(String prefix) {
        throw new UnsupportedOperationException(
                getClass().getName() + " cannot list its logs. Implement Backend.names.");
    }

    /** Removes a log's head and all its entries, if it has any. For {@link StoredData}. */
    default void delete(String name) {
        throw new UnsupportedOperationException(
                getClass().getName() + " cannot delete a log. Implement Backend.delete.");
    }

    /**
     * Passes a message of less than 7,800 bytes to the listeners of all nodes, where the engine can, in the order of the
     * calls. It is not stored. This is how news of changed data, and of who is present, crosses nodes.
     */
    default void broadcast(String message) {}
}
