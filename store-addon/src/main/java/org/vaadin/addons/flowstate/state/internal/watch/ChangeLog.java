package org.vaadin.addons.flowstate.state.internal.watch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;

/** The changes that one subscriber has not heard yet. Past a limit it forgets them, and the subscriber gets a diff. */
public final class ChangeLog {
    private static final int LIMIT = 1000;

    private final Deque<Logged> entries = new ArrayDeque<>(1);
    // Changes up to and including this version may be missing.
    private long gapUntil;

    private record Logged(long version, Change change) {}

    /** Returns whether it still keeps the changes of this version. */
    synchronized boolean add(long version, @Nullable Change change) {
        if (change == null || entries.size() >= LIMIT) {
            gapUntil(version);
        } else if (version > gapUntil) {
            entries.add(new Logged(version, change));
        }
        return version > gapUntil;
    }

    public synchronized void gapUntil(long version) {
        gapUntil = Math.max(gapUntil, version);
        entries.removeIf(logged -> logged.version() <= gapUntil);
    }

    /** Takes the changes after one version up to another, or returns null if some are missing. */
    public synchronized @Nullable List<Change> take(long after, long until) {
        List<Change> taken = new ArrayList<>(entries.size());
        while (!entries.isEmpty() && entries.getFirst().version() <= until) {
            Logged logged = entries.removeFirst();
            if (logged.version() > after) {
                taken.add(logged.change());
            }
        }
        return after >= gapUntil && until >= after ? taken : null;
    }
}
