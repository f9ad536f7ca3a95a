package org.vaadin.addons.flowstate.state.internal.delivery;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Threads that carry nothing of whoever started them: no session, no request, no security context. */
public final class BackgroundThreads {
    // Virtual, so a push that blocks on a slow browser holds up nobody else, and there is no pool to shut down.
    private static final ThreadFactory THREADS = Thread.ofVirtual()
            .name("flowstate")
            .inheritInheritableThreadLocals(false)
            .uncaughtExceptionHandler(
                    (thread, failure) -> ListenerFailures.report(null, "Delivering to a session", failure))
            .factory();

    // Only starts threads. Its own ends when nothing is scheduled, so it never outlives the application.
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(1, THREADS);

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(1, TimeUnit.SECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private BackgroundThreads() {}

    public static void run(Runnable task) {
        THREADS.newThread(task).start();
    }

    public static Future<?> after(long nanos, Runnable task) {
        return TIMER.schedule(() -> run(task), nanos, TimeUnit.NANOSECONDS);
    }
}
