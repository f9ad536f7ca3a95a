package org.vaadin.addons.flowstate.form.internal.orm;

import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BooleanSupplier;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Tells {@link StoredInstances} what Hibernate inserts. It does not wait for the commit, since Hibernate would then hold every
 * row of an import until that, however often the session is cleared.
 */
final class Inserts implements PostInsertEventListener {
    private final Map<Object, InsertingTransaction> open = Collections.synchronizedMap(new WeakHashMap<>());

    private static final class InsertingTransaction implements Synchronization, BooleanSupplier {
        volatile boolean ended;
        volatile boolean committed;

        @Override
        public void beforeCompletion() {}

        @Override
        public void afterCompletion(int status) {
            committed = status == Status.STATUS_COMMITTED;
            ended = true;
        }

        @Override
        public boolean getAsBoolean() {
            return committed;
        }
    }

    @Override
    public void onPostInsert(PostInsertEvent event) {
        SharedSessionContractImplementor session = event.getSession();
        if (!StoredInstances.covers(event.getEntity().getClass())) {
            return;
        }
        if (session == null || !session.isTransactionInProgress()) {
            StoredInstances.note(event.getEntity());
            return;
        }
        InsertingTransaction transaction = open.get(session);
        if (transaction == null || transaction.ended) {
            transaction = new InsertingTransaction();
            open.put(session, transaction);
            session.getTransactionCoordinator().getLocalSynchronizations().registerSynchronization(transaction);
        }
        StoredInstances.note(event.getEntity(), transaction);
    }

    @Override
    public boolean requiresPostCommitHandling(EntityPersister persister) {
        return false;
    }
}
