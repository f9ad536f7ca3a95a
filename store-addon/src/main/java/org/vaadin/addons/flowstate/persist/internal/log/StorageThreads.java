package org.vaadin.addons.flowstate.persist.internal.log;

import java.time.Duration;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;

/** Threads that carry no session, request or transaction of whoever started them. */
public final class StorageThreads {
    private static final ThreadFactory FACTORY =
            BackgroundThreads.virtual("flowstate-durable").factory();

    private StorageThreads() {}

    public static Thread start(Runnable task) {
        Thread thread = FACTORY.newThread(task);
        thread.start();
        return thread;
    }

    /** May return early. */
    public static void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
    }

    static void join(@Nullable Thread thread, Deadline deadline) {
        if (thread != null) {
            deadline.await((nanos, unit) -> thread.join(Duration.ofNanos(nanos)));
        }
    }
}
