package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Field;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** On Java 21 a virtual thread that waits inside a monitor keeps its carrier, which the lock's next owner may need. */
@Timeout(60)
class PinningTest {
    private static final long HOUR = Duration.ofHours(1).toNanos();

    @Test
    void anInboxWaitsForTheTimerOutsideItsMonitor() throws Exception {
        Inbox inbox = new DirectInbox();
        Subscription<Integer> reader = Subscription.values((Trackable<Integer>) State.of(0), value -> {});
        Watch watch = new Watch(reader, Source.VALUE, null);
        Wave capped = new Wave(null, 0, 0, HOUR, 0, 0);
        inbox.deliver();
        inbox.add(watch, capped);

        Field field = Background.class.getDeclaredField("TIMER");
        field.setAccessible(true);
        ScheduledThreadPoolExecutor timer = (ScheduledThreadPoolExecutor) field.get(null);
        Future<?> queued = Background.after(HOUR, () -> {});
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
