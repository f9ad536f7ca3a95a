package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One thing that a {@link Watcher} waits for: a path of a store, or a Vaadin signal. */
final class Watch implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Only ever replaced by a watcher of the same inbox. */
    Watcher watcher;

    // The watcher's, kept at hand: a commit may wake thousands of watches, and would miss the cache for each watcher.
    private final Inbox inbox;

    final int facet;
    /** If present, this watch only records changes; another one wakes the watcher. */
    final transient @Nullable ChangeLog log;

    // Guarded by the store's Watches.
    transient @Nullable WatchNode node;
    transient int place;

    /** Set while it waits in an inbox, which guards it. */
    transient @Nullable Wave wave;

    /** Set from when the inbox takes it up until it is taken over: one run answers for all of a reader's watches. */
    transient boolean due;

    /** The watcher's next watch. */
    transient @Nullable Watch sibling;

    private transient @Nullable Watches watches;
    private transient @Nullable Path path;
    private @Nullable Registration signal;
    private volatile boolean cancelled;

    Watch(Watcher watcher, int facet, @Nullable ChangeLog log) {
        this.watcher = watcher;
        inbox = watcher.inbox();
        this.facet = facet;
        this.log = log;
    }

    void start(Source<?> source) {
        Engine engine = source.engine();
        engine.schema().learn(source.path());
        watches = engine.watches();
        path = source.path();
        watches.add(this, path);
    }

    boolean isOn(Source<?> source) {
        return path == source.path()
                && facet == source.facet()
                && watches == source.engine().watches();
    }

    void start(Registration onSignal) {
        signal = onSignal;
    }

    /** @param change the step that its value took, or null if that is not known */
    void wake(@Nullable Change change, Wave by, Frame frame, boolean silent) {
        if (log != null) {
            log.add(by.version(), change);
        } else if (!silent && inbox.add(this, by)) {
            frame.flushLater(inbox);
        }
    }

    /** For a change that came before the watch began. Its reader may still be running, so it is never run from here. */
    void wakeLate(Wave late) {
        Frame frame = Frame.current();
        if (frame != null) {
            wake(null, late, frame, false);
        } else if (inbox.add(this, late)) {
            inbox.schedule();
        }
    }

    void wakeBySignal(boolean late) {
        if (late) {
            wakeLate(Wave.unknown());
            return;
        }
        Frame frame = Frame.enter();
        try {
            frame.invalidate();
            wake(null, new Wave(null, 0, frame.cause() + 1), frame, false);
        } finally {
            frame.exit();
        }
    }

    void cancel() {
        cancelled = true;
        if (watches != null) {
            watches.remove(this);
        }
        if (signal != null) {
            signal.remove();
        }
    }

    boolean isCancelled() {
        return cancelled;
    }

    // A Vaadin signal has brought it along. Its watcher arms anew and no longer knows of it, so could never cancel it.
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        cancelled = true;
    }
}
