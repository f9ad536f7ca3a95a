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
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostCollectionRecreateEvent;
import org.hibernate.event.spi.PostCollectionRecreateEventListener;
import org.hibernate.event.spi.PostCollectionRemoveEvent;
import org.hibernate.event.spi.PostCollectionRemoveEventListener;
import org.hibernate.event.spi.PostCollectionUpdateEvent;
import org.hibernate.event.spi.PostCollectionUpdateEventListener;
import org.hibernate.event.spi.PostDeleteEvent;
import org.hibernate.event.spi.PostDeleteEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.event.spi.PostUpdateEventListener;
import org.hibernate.event.spi.PostUpsertEvent;
import org.hibernate.event.spi.PostUpsertEventListener;

/**
 * Collects the types of what a transaction writes, and announces them once it has committed. It follows Hibernate's own
 * transaction, which Spring need not have begun.
 */
final class CommitListener
        implements PostInsertEventListener,
                PostUpdateEventListener,
                PostUpsertEventListener,
                PostDeleteEventListener,
                PostCollectionRecreateEventListener,
                PostCollectionUpdateEventListener,
                PostCollectionRemoveEventListener {

    private final Consumer<Set<Class<?>>> announcer;
    // Weak, for a session that is dropped in mid-transaction.
    private final Map<SharedSessionContractImplementor, Set<Class<?>>> open =
            Collections.synchronizedMap(new WeakHashMap<>());

    private CommitListener(Consumer<Set<Class<?>>> announcer) {
        this.announcer = announcer;
    }

    static void add(SessionFactoryImplementor factory, Consumer<Set<Class<?>>> announcer) {
        CommitListener listener = new CommitListener(announcer);
        EventListenerRegistry registry = factory.getEventEngine().getListenerRegistry();
        registry.appendListeners(EventType.POST_INSERT, listener);
        registry.appendListeners(EventType.POST_UPDATE, listener);
        registry.appendListeners(EventType.POST_UPSERT, listener);
        registry.appendListeners(EventType.POST_DELETE, listener);
        registry.appendListeners(EventType.POST_COLLECTION_RECREATE, listener);
        registry.appendListeners(EventType.POST_COLLECTION_UPDATE, listener);
        registry.appendListeners(EventType.POST_COLLECTION_REMOVE, listener);
    }

    @Override
    public void onPostInsert(PostInsertEvent event) {
        wrote(event.getSession(), event.getPersister().getMappedClass());
    }

    @Override
    public void onPostUpdate(PostUpdateEvent event) {
        wrote(event.getSession(), event.getPersister().getMappedClass());
    }

    @Override
    public void onPostUpsert(PostUpsertEvent event) {
        wrote(event.getSession(), event.getPersister().getMappedClass());
    }

    @Override
    public void onPostDelete(PostDeleteEvent event) {
        wrote(event.getSession(), event.getPersister().getMappedClass());
    }

    @Override
    public void onPostRecreateCollection(PostCollectionRecreateEvent event) {
        wrote(event);
    }

    @Override
    public void onPostUpdateCollection(PostCollectionUpdateEvent event) {
        wrote(event);
    }

    @Override
    public void onPostRemoveCollection(PostCollectionRemoveEvent event) {
        wrote(event);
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
