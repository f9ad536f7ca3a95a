package org.vaadin.addons.flowstate.persist.internal.log;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** When a write, a load or a shutdown must be over, by {@link System#nanoTime()}. */
public record Deadline(long nanos, Duration timeout) {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(15);

    public static final String PROPERTY = "flowstate.timeout";

    private static final Pattern SETTING = Pattern.compile("(\\d{1,9})\\s*(ms|s|m)");

    /** What the property says, if it is set. */
    public static Duration timeoutOf(Optional<String> setting) {
        return setting.map(text -> {
                    Matcher parts = SETTING.matcher(text.strip());
                    if (!parts.matches()) {
                        throw new IllegalStateException(
                                PROPERTY + " is '" + text + "'. Give a number and a unit, as in 500ms, 10s or 2m.");
                    }
                    long unit = switch (parts.group(2)) {
                        case "ms" -> 1;
                        case "s" -> 1000;
                        default -> 60_000;
                    };
                    return requireTimeout(Duration.ofMillis(Long.parseLong(parts.group(1)) * unit));
                })
                .orElse(DEFAULT_TIMEOUT);
    }

    public static Duration requireTimeout(Duration timeout) {
        if (!timeout.isPositive() || timeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException(
                    "The timeout of a durable store must be positive and at most a day, not " + timeout + ".");
        }
        return timeout;
    }

    public static Deadline after(Duration timeout) {
        return new Deadline(System.nanoTime() + timeout.toNanos(), timeout);
    }

    /** Never negative. */
    public Duration left() {
        return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
    }

    public boolean hasPassed() {
        return left().isZero();
    }

    /** Waits until the step says yes or this passes. An interrupt does not end the wait, and is kept. */
    public boolean await(TimedWait step) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return step.upTo(left().toNanos(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    public interface TimedWait {
        boolean upTo(long time, TimeUnit unit) throws InterruptedException;
    }

    /** Sleeps, but not past this. */
    void pause(Duration time) {
        after(time.compareTo(left()) < 0 ? time : left()).await((nanos, unit) -> {
            unit.sleep(nanos);
            return true;
        });
    }

    @Override
    public String toString() {
        return "the timeout of "
                + (timeout.toMillis() % 1000 == 0 ? timeout.toSeconds() + " s" : timeout.toMillis() + " ms");
    }
}
