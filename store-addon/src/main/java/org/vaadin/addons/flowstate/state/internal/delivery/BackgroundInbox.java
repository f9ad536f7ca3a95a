package org.vaadin.addons.flowstate.state.internal.delivery;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** For readers that run one at a time, and in order, on threads that belong to no user. */
public final class BackgroundInbox extends Inbox {
    private static final ThreadLocal<@Nullable Inbox> RUNNING = new ThreadLocal<>();

    private final ReentrantLock lock = new ReentrantLock();
    private transient Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();

    /** The one whose task this thread was started for. What subscribes there is called there, and so as no user. */
    static @Nullable Inbox running() {
        return RUNNING.get();
    }

    @Override
    public boolean isHere() {
        return lock.isHeldByCurrentThread();
    }

    @Override
    public void execute(Runnable task) {
        // Threads reach the lock in any order, so each runs the oldest task, and not the one that it was started for.
        tasks.add(task);
        BackgroundThreads.run(() -> {
            RUNNING.set(this);
            lock.lock();
            try {
                tasks.remove().run();
            } finally {
                lock.unlock();
            }
        });
    }

    @Override
    public void report(Throwable failure) {
        ListenerFailures.report(null, "An application hook", failure);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        tasks = new ConcurrentLinkedQueue<>();
        in.defaultReadObject();
    }
}
