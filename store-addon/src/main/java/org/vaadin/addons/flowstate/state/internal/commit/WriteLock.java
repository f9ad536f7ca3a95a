package org.vaadin.addons.flowstate.state.internal.commit;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Journal;

/** A store's lock, which notices when waiting for it would close a circle of batches. */
public final class WriteLock extends ReentrantLock {
    private static final int LONGEST_CIRCLE = 64;

    // Only threads that already hold another store's lock, and only while they wait.
    private static final Map<Thread, WriteLock> WAITING = new ConcurrentHashMap<>();

    private transient volatile @Nullable Journal<?> journal;

    void begunBy(Journal<?> authority) {
        journal = authority;
    }

    /** A store's journal may refuse a write that would wait too long. */
    void lockForWrite() {
        Journal<?> known = journal;
        if (known == null) {
            lock();
        } else {
            known.begin(this);
        }
    }

    /** Locks, or returns false if this thread has to let go of its other locks so that the rest can go on. */
    boolean lockUnlessDeadlocked() {
        if (tryLock()) {
            return true;
        }
        Thread self = Thread.currentThread();
        boolean interrupted = false;
        WAITING.put(self, this);
        try {
            while (!mustYield(self)) {
                try {
                    if (tryLock(1, TimeUnit.MILLISECONDS)) {
                        return true;
                    }
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            return false;
        } finally {
            WAITING.remove(self);
            if (interrupted) {
                self.interrupt();
            }
        }
    }

    // Everyone in a circle sees it; the youngest thread gives way.
    private boolean mustYield(Thread self) {
        WriteLock wanted = this;
        for (int hops = 0; wanted != null && hops < LONGEST_CIRCLE; hops++) {
            Thread holder = wanted.getOwner();
            if (holder == null || holder.threadId() > self.threadId()) {
                return false;
            }
            if (holder.equals(self)) {
                return true;
            }
            wanted = WAITING.get(holder);
        }
        return false;
    }
}
