package org.vaadin.addons.flowstate.persist;

import org.jspecify.annotations.Nullable;

/** A {@link Backend} could not be reached, or refused. A write that throws this has not changed the state on this node. */
public final class BackendException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean mayHaveCommitted;

    /** Creates one; see {@link #mayHaveCommitted()}. */
    public BackendException(String message, boolean mayHaveCommitted, @Nullable Throwable cause) {
        super(message, cause);
        this.mayHaveCommitted = mayHaveCommitted;
    }

    /**
     * Whether the backend was lost in the middle of the commit, and could not be asked afterwards. If it did commit, the
     * change arrives by itself once the backend is back, so look at the state before repeating the write.
     */
    public boolean mayHaveCommitted() {
        return mayHaveCommitted;
    }
}
