package org.vaadin.addons.flowstate.state.internal.delivery;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What waits in an {@link Inbox} for its turn. */
public abstract class InboxItem implements Serializable {
    /** Set while it waits in an inbox, which guards it. */
    transient @Nullable Wakeup wakeup;

    /** Set from when the inbox takes it up until it is taken over: one run answers for all of a reader's watches. */
    protected transient boolean due;

    /** Lower runs first. */
    protected abstract long rank();

    protected abstract boolean isCancelled();

    /** Runs its reader, which another thread has woken if {@code background}. */
    protected abstract void run(boolean background);
}
