package org.vaadin.addons.flowstate.state.internal.delivery;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Threads that carry nothing of whoever started them: no session, no request, no security context. */
public final class BackgroundThreads {
    // Virtual, so a push that blocks on a slow browser holds up nobody else, and there is no pool to shut down.
    private static final ThreadFactory THREADS = virtual("flowstate")
            .uncaughtExceptionHandler(
                    (thread, failure) -> ListenerFailures.report(null, "Delivering to a session", failure))
            .factory();

    // Only starts threads.
    private static final ScheduledThreadPoolExecutor TIMER = timer(THREADS);

    private BackgroundThreads() {}

    public static Thread.Builder virtual(String name) {
        return Thread.ofVirtual().name(name).inheritInheritableThreadLocals(false);
    }

    public static Thread.Builder daemon(String name) {
        return Thread.ofPlatform().name(name).daemon().inheritInheritableThreadLocals(false);
    }

    /** Its thread ends when nothing is scheduled, so it never outlives the application. */
    public static ScheduledThreadPoolExecutor timer(ThreadFactory thread) {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, thread);
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(1, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }

    public static void run(Runnable task) {
        THREADS.newThread(task).start();
    }

    public static Future<?> after(long nanos, Runnable task) {
        return TIMER.schedule(() -> run(task), nanos, TimeUnit.NANOSECONDS);
    }
}
