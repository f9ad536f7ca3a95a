package org.vaadin.addons.flowstate.spring.internal.jpa;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.event.spi.EventType;
import org.hibernate.persister.entity.EntityPersister;
import org.vaadin.addons.flowstate.form.internal.orm.PerTransaction;

/**
 * Collects the types of what a transaction writes, and announces them once it has committed. It follows Hibernate's own
 * transaction, which Spring need not have begun.
 */
final class CommitListener {

    private final PerTransaction<Set<Class<?>>> written;

    private CommitListener(Consumer<Set<Class<?>>> announcer) {
        written = new PerTransaction<>(HashSet::new, announcer);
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
        written.wrote(session, types -> types.add(type));
    }
}
