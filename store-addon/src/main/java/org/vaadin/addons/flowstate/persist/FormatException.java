package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** State could not be turned into stored data, or back. The message names the store, the place and the remedy. */
public final class FormatException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    /** What is wrong. */
    public enum Reason {
        /** The data is not in this format, does not fit the model, or is rejected by a constructor or a migration. */
        DAMAGED,
        /** The data is past a limit on size or nesting. */
        TOO_BIG,
        /** The data is of a later format or schema version than this build knows. */
        NEWER,
        /** The data is a patch of an earlier schema version, which only a whole document can be migrated from. */
        OLDER,
        /** The model holds a type or a value that could not be read back. */
        UNSUPPORTED
    }

    /** Creates one, for a {@link Backend} that cannot read its own layout. The store adds its name to the message. */
    public FormatException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = requireNonNull(reason, "reason");
    }

    /** What is wrong. */
    public Reason reason() {
        return reason;
    }
}
