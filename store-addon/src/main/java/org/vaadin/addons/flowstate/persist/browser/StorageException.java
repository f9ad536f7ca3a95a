package org.vaadin.addons.flowstate.persist.browser;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.state.RefusedWriteException;

/** A store could not be loaded from the browser, or saved in it. See {@link BrowserPlugin#onError}. */
public final class StorageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    /** What went wrong. An entry that could not be loaded is copied aside before a save replaces it. */
    public enum Reason {
        /** Storage is switched off in the browser. */
        UNAVAILABLE,
        /** The browser has no room. The entry is as it was, and the next change tries again. */
        FULL,
        /** The entry, or the state to be saved, is past the limit on size or nesting. */
        TOO_BIG,
        /** The entry is not in the stored format, or does not fit the model. */
        DAMAGED,
        /** A later release wrote the entry. */
        NEWER,
        /** A guard plugin refused what the entry holds. */
        REFUSED,
        /** The state holds a value that could not be read back, so it was not saved. */
        UNSUPPORTED,
        /** The entry was loaded, and edits that crossed it were dropped: a constructor or a guard rejects the mix. */
        CONFLICT
    }

    StorageException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    /** Only a format's message is repeated: the others may quote what was stored, and messages end up in logs. */
    static StorageException of(String what, Exception cause) {
        if (cause instanceof FormatException fault) {
            Reason reason = switch (fault.reason()) {
                case TOO_BIG -> Reason.TOO_BIG;
                case NEWER -> Reason.NEWER;
                case UNSUPPORTED -> Reason.UNSUPPORTED;
                case DAMAGED, OLDER -> Reason.DAMAGED;
            };
            return new StorageException(reason, what + ". " + fault.getMessage(), fault);
        }
        return cause instanceof RefusedWriteException
                ? new StorageException(Reason.REFUSED, what + ": a plugin refused it.", cause)
                : new StorageException(Reason.DAMAGED, what + ": the model does not accept it.", cause);
    }

    /** What went wrong. */
    public Reason reason() {
        return reason;
    }
}
