package org.vaadin.addons.flowstate.store.internal.load;

import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** How often all keys of a loader have been invalidated, and how many of those its member's value has taken in. */
final class LoadVersion implements Serializable {
    private transient volatile @Nullable LongSupplier count;
    private transient volatile long seen;
    private transient long loaded;

    /** Called by each run of the member. Tracks. */
    void follow(LongSupplier latest) {
        count = latest;
        seen = latest.getAsLong();
    }

    /** For a command that will run later. A thread that may not count gets what the member saw last, which is never more. */
    long now(boolean mayCount) {
        LongSupplier known = count;
        return known != null && mayCount ? Signal.untracked(known::getAsLong) : seen;
    }

    boolean hasMovedOn() {
        return seen != loaded;
    }

    void loadedAt(long version) {
        loaded = version;
    }

    void loadedNow() {
        loaded = seen;
    }
}
