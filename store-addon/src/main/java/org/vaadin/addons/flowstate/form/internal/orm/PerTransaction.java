package org.vaadin.addons.flowstate.form.internal.orm;

import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * A value for each transaction that writes, which is handed on once that has committed. Hibernate's own listeners for after
 * the commit would have it hold every row of an import until then, however often the session is cleared.
 */
public final class PerTransaction<T> {
    private final Supplier<T> create;
    private final Consumer<T> committed;
    // Weak, for a session that is dropped in mid-transaction.
    private final Map<SharedSessionContractImplementor, T> open = Collections.synchronizedMap(new WeakHashMap<>());

    public PerTransaction(Supplier<T> create, Consumer<T> committed) {
        this.create = create;
        this.committed = committed;
    }

    /** A write outside any transaction counts as one that has committed. */
    public void wrote(@Nullable SharedSessionContractImplementor session, Consumer<T> note) {
        if (session == null || !session.isTransactionInProgress()) {
            T value = create.get();
            note.accept(value);
            committed.accept(value);
            return;
        }
        T value = open.get(session);
        if (value == null) {
            value = create.get();
            open.put(session, value);
            session.getTransactionCoordinator()
                    .getLocalSynchronizations()
                    .registerSynchronization(new Completion(session));
        }
        note.accept(value);
    }

    private final class Completion implements Synchronization {
        private final SharedSessionContractImplementor session;

        Completion(SharedSessionContractImplementor session) {
            this.session = session;
        }

        @Override
        public void beforeCompletion() {}

        @Override
        public void afterCompletion(int status) {
            T value = open.remove(session);
            if (value != null && status == Status.STATUS_COMMITTED) {
                committed.accept(value);
            }
        }
    }
}
