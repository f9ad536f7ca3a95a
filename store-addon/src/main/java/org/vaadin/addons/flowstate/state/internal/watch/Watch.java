package org.vaadin.addons.flowstate.state.internal.watch;

import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.ObjectInputStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;
import org.vaadin.addons.flowstate.state.internal.delivery.InboxItem;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.delivery.Wakeup;

/** One thing that a {@link Watcher} waits for: a path of a store, or a Vaadin signal. */
public final class Watch extends InboxItem {
    /** The facet that any change at or below the path wakes. Facets from zero up are slots of {@link PathData}. */
    public static final int VALUE = -1;

    /** The facet that wakes when the path gains, loses or reorders children, or is replaced. */
    public static final int SHAPE = -2;

    /** Only ever replaced by a watcher of the same inbox. */
    Watcher watcher;

    // The watcher's, kept at hand: a commit may wake thousands of watches, and would miss the cache for each watcher.
    private final Inbox inbox;

    final int facet;
    /** If present, this watch only records changes; another one wakes the watcher. */
    public final transient @Nullable ChangeLog log;

    // Guarded by the store's WatchTrie.
    transient @Nullable WatchNode node;
    transient int place;

    /** The watcher's next watch. */
    transient @Nullable Watch sibling;

    private transient @Nullable WatchTrie watches;
    private transient @Nullable Path path;
    private @Nullable Registration signal;
    private volatile boolean cancelled;

    public Watch(Watcher watcher, int facet, @Nullable ChangeLog log) {
        this.watcher = watcher;
        inbox = watcher.inbox();
        this.facet = facet;
        this.log = log;
    }

    public void start(WatchTrie trie, Path at) {
        watches = trie;
        path = at;
        trie.add(this, at);
    }

    public boolean isOn(WatchTrie trie, Path at, int aspect) {
        return path == at && facet == aspect && watches == trie;
    }

    void passTo(Watcher heir) {
        watcher = heir;
        due = false;
    }

    @Override
    protected long rank() {
        return watcher.rank();
    }

    @Override
    protected void run(boolean background) {
        watcher.run(this, background);
    }

    public void start(Registration onSignal) {
        signal = onSignal;
    }

    /**
     * Returns whether it has to hear of the commit's other changes too.
     *
     * @param change the step that its value took, or null if that is not known
     */
    boolean wake(@Nullable Change change, Wakeup by, ThreadWork work, boolean silent) {
        if (log != null) {
            return log.add(by.version(), change);
        }
        if (!silent && inbox.add(this, by)) {
            work.flushLater(inbox);
        }
        return false;
    }

    /** For a change that came before the watch began. Its reader may still be running, so it is never run from here. */
    public void wakeLate(Wakeup late) {
        ThreadWork work = ThreadWork.current();
        if (work != null) {
            wake(null, late, work, false);
        } else if (inbox.add(this, late)) {
            inbox.schedule();
        }
    }

    public void wakeBySignal(boolean late) {
        if (late) {
            wakeLate(Wakeup.unknown());
            return;
        }
        ThreadWork work = ThreadWork.enter();
        try {
            work.invalidate();
            wake(null, new Wakeup(null, 0, work.cause + 1), work, false);
        } finally {
            work.exit();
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

    @Override
    protected boolean isCancelled() {
        return cancelled;
    }

    // A Vaadin signal has brought it along. Its watcher arms anew and no longer knows of it, so could never cancel it.
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        cancelled = true;
    }
}
