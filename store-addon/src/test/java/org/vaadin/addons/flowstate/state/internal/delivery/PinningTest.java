package org.vaadin.addons.flowstate.state.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Field;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.react.Subscription;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;

/** On Java 21 a virtual thread that waits inside a monitor keeps its carrier, which the lock's next owner may need. */
@Timeout(60)
class PinningTest {
    private static final long HOUR = Duration.ofHours(1).toNanos();

    @Test
    void anInboxWaitsForTheTimerOutsideItsMonitor() throws Exception {
        Inbox inbox = new DirectInbox();
        Subscription reader = Subscription.values((Trackable) State.of(0), value -> {});
        Watch watch = new Watch(reader, Watch.VALUE, null);
        Wakeup capped = new Wakeup(null, 0, 0, HOUR, 0, 0);
        inbox.deliver();
        inbox.add(watch, capped);

        Field field = BackgroundThreads.class.getDeclaredField("TIMER");
        field.setAccessible(true);
        ScheduledThreadPoolExecutor timer = (ScheduledThreadPoolExecutor) field.get(null);
        Future<?> queued = BackgroundThreads.after(HOUR, () -> {});
        Stall stall = new Stall();
        Thread scheduler = new Thread(inbox::schedule);
        try {
            // The timer's queue compares with its tasks under its lock.
            new Thread(() -> timer.getQueue().remove(stall)).start();
            stall.entered.join();
            scheduler.start();
            await().until(() -> scheduler.getState() == Thread.State.WAITING);

            assertThat(CompletableFuture.supplyAsync(() -> inbox.add(watch, capped)))
                    .succeedsWithin(Duration.ofSeconds(5));
        } finally {
            stall.released.complete(true);
            queued.cancel(false);
        }
        scheduler.join();
    }

    private static final class Stall implements Runnable {
        final CompletableFuture<Boolean> entered = new CompletableFuture<>();
        final CompletableFuture<Boolean> released = new CompletableFuture<>();

        @Override
        public void run() {}

        @Override
        public boolean equals(Object other) {
            entered.complete(true);
            return released.join() && other == this;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }
}
