package org.vaadin.addons.flowstate.state;

import java.util.concurrent.locks.ReentrantLock;

/** For readers that run one at a time on threads that belong to no user. */
final class BackgroundInbox extends Inbox {
    private static final long serialVersionUID = 1L;

    private final ReentrantLock lock = new ReentrantLock(true);

    @Override
    boolean isHere() {
        return lock.isHeldByCurrentThread();
    }

    @Override
    void execute(Runnable task) {
        Background.run(() -> {
            lock.lock();
            try {
                task.run();
            } finally {
                lock.unlock();
            }
        });
    }

    @Override
    void report(Throwable failure) {
        Failures.report(null, "An application hook", failure);
    }
}
