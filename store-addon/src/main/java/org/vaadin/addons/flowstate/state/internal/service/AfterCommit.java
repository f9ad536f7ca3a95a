package org.vaadin.addons.flowstate.state.internal.service;

import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** Holds an announcement back until the caller's Spring transaction has committed. Sooner, readers would fetch the old rows. */
public final class AfterCommit {
    private static final boolean WITH_SPRING =
            Shape.isPresent("org.springframework.transaction.support.TransactionSynchronization");

    private AfterCommit() {}

    public static void run(Runnable announcement) {
        if (!WITH_SPRING || !CommitCallback.register(announcement)) {
            announcement.run();
        }
    }

    /** For a call that has readers load again. It takes effect at once, as it does outside a transaction. */
    public static void runNowAndAgain(Runnable invalidation) {
        invalidation.run();
        if (WITH_SPRING) {
            CommitCallback.register(invalidation);
        }
    }

    /** Apart, so that Spring's classes are loaded only if they are there. */
    private record CommitCallback(Runnable announcement) implements TransactionSynchronization {
        static boolean register(Runnable announcement) {
            boolean open = TransactionSynchronizationManager.isSynchronizationActive()
                    && TransactionSynchronizationManager.isActualTransactionActive();
            if (open) {
                TransactionSynchronizationManager.registerSynchronization(new CommitCallback(announcement));
            }
            return open;
        }

        // Not afterCommit, which is skipped for a callback that another one's afterCommit has registered.
        @Override
        public void afterCompletion(int status) {
            if (status != STATUS_ROLLED_BACK) {
                announcement.run();
            }
        }
    }
}
