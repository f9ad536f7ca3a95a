package org.vaadin.addons.flowstate.state.internal.delivery;

import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** For readers that run one at a time on threads that belong to no user. */
public final class BackgroundInbox extends Inbox {
    private static final ThreadLocal<@Nullable Inbox> RUNNING = new ThreadLocal<>();

    private final ReentrantLock lock = new ReentrantLock(true);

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
        BackgroundThreads.run(() -> {
            RUNNING.set(this);
            lock.lock();
            try {
                task.run();
            } finally {
                lock.unlock();
            }
        });
    }

    @Override
    public void report(Throwable failure) {
        ListenerFailures.report(null, "An application hook", failure);
    }
}
