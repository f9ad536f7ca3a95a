package org.vaadin.addons.flowstate.bench;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends a run in which a side did not do its work, since its figure would mean nothing. */
final class Check {
    private Check() {}

    static void that(boolean holds, String claim) {
        if (!holds) {
            throw new IllegalStateException("It is not true that " + claim + ".");
        }
    }

    static void equal(@Nullable Object expected, @Nullable Object actual, String what) {
        if (!Objects.equals(expected, actual)) {
            throw new IllegalStateException("Expected " + what + " to be " + expected + ", but found " + actual + ".");
        }
    }

    static void eventually(BooleanSupplier holds, Supplier<String> claim) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!holds.getAsBoolean()) {
            that(System.nanoTime() - deadline < 0, claim.get());
            Visitor.checkNoErrors();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }
}
