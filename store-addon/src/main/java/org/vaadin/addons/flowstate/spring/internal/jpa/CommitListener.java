package org.vaadin.addons.flowstate.spring.internal.jpa;

import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.event.spi.EventType;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Collects the types of what a transaction writes, and announces them once it has committed. It follows Hibernate's own
 * transaction, which Spring need not have begun.
 */
final class CommitListener {

    private final Consumer<Set<Class<?>>> announcer;
    // Weak, for a session that is dropped in mid-transaction.
    private final Map<SharedSessionContractImplementor, Set<Class<?>>> open =
            Collections.synchronizedMap(new WeakHashMap<>());

    private CommitListener(Consumer<Set<Class<?>>> announcer) {
        this.announcer = announcer;
    }

    static void add(SessionFactoryImplementor factory, Consumer<Set<Class<?>>> announcer) {
        CommitListener listener = new CommitListener(announcer);
        listen(factory, EventType.POST_INSERT, event -> listener.wrote(event.getSession(), event.getPersister()));
        listen(factory, EventType.POST_UPDATE, event -> listener.wrote(event.getSession(), event.getPersister()));
        listen(factory, EventType.POST_UPSERT, event -> listener.wrote(event.getSession(), event.getPersister()));
        listen(factory, EventType.POST_DELETE, event -> listener.wrote(event.getSession(), event.getPersister()));
        listen(factory, EventType.POST_COLLECTION_RECREATE, listener::wrote);
        listen(factory, EventType.POST_COLLECTION_UPDATE, listener::wrote);
        listen(factory, EventType.POST_COLLECTION_REMOVE, listener::wrote);
    }

    private static <L> void listen(SessionFactoryImplementor factory, EventType<L> type, L listener) {
        factory.getEventEngine()
                .getListenerRegistry()
                .getEventListenerGroup(type)
                .appendListener(listener);
    }

    private void wrote(SharedSessionContractImplementor session, EntityPersister entity) {
        wrote(session, entity.getMappedClass());
    }

    private void wrote(AbstractCollectionEvent event) {
        Object owner = event.getAffectedOwnerOrNull();
        SharedSessionContractImplementor session;
        try {
            session = event.getSession();
        } catch (NullPointerException stateless) {
            // Hibernate offers no other way to tell. A stateless session writes a collection only along with its owner.
            return;
        }
        if (owner != null) {
            wrote(session, owner.getClass());
        }
    }

    private void wrote(SharedSessionContractImplementor session, Class<?> type) {
        if (!session.isTransactionInProgress()) {
            announcer.accept(Set.of(type));
            return;
        }
        Set<Class<?>> types = open.get(session);
        if (types == null) {
            types = new HashSet<>();
            open.put(session, types);
            session.getTransactionCoordinator()
                    .getLocalSynchronizations()
                    .registerSynchronization(new Completion(session));
        }
        types.add(type);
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
            Set<Class<?>> types = open.remove(session);
            if (types != null && status == Status.STATUS_COMMITTED) {
                announcer.accept(types);
            }
        }
    }
}
