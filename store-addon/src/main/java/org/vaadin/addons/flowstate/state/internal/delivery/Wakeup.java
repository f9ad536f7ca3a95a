package org.vaadin.addons.flowstate.state.internal.delivery;

import org.jspecify.annotations.Nullable;

/**
 * The commit that woke a reader.
 *
 * @param store null if a Vaadin signal did
 * @param cause how many listeners in a row, each woken by the one before, it took to get here
 */
public record Wakeup(@Nullable Publisher store, long version, int cause, long pushInterval, long thread, long time) {

    public Wakeup(@Nullable Publisher store, long version, int cause) {
        this(
                store,
                version,
                cause,
                store == null ? 0 : store.pushInterval(),
                Thread.currentThread().threadId(),
                System.nanoTime());
    }

    /** For a reader that has to look again, although no commit says so. */
    public static Wakeup unknown() {
        ThreadWork work = ThreadWork.current();
        return new Wakeup(null, 0, work == null ? 0 : work.cause);
    }
}
