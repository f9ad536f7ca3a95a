package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.Nullable;

/**
 * The commit that woke a reader.
 *
 * @param engine null if a Vaadin signal did
 * @param cause how many listeners in a row, each woken by the one before, it took to get here
 */
record Wave(@Nullable Engine engine, long version, int cause, long pushInterval, long thread, long time) {

    Wave(@Nullable Engine engine, long version, int cause) {
        this(
                engine,
                version,
                cause,
                engine == null ? 0 : engine.pushInterval(),
                Thread.currentThread().threadId(),
                System.nanoTime());
    }

    /** For a reader that has to look again, although no commit says so. */
    static Wave unknown() {
        Frame frame = Frame.current();
        return new Wave(null, 0, frame == null ? 0 : frame.cause());
    }
}
