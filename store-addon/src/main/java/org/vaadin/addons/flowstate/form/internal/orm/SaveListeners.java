package org.vaadin.addons.flowstate.form.internal.orm;

import jakarta.transaction.Synchronization;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.hibernate.SessionEventListener;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.DeleteEvent;
import org.hibernate.event.spi.DeleteEventListener;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEvent;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.event.spi.MergeEvent;
import org.hibernate.event.spi.MergeEventListener;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.event.spi.PersistEvent;
import org.hibernate.event.spi.PersistEventListener;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.integrator.spi.Integrator;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;

/** Hibernate finds this by itself. Its listeners change only the save of an entity that has a {@link SaveWatch}. */
public final class SaveListeners implements Integrator {
    @Override
    public void integrate(Metadata metadata, BootstrapContext context, SessionFactoryImplementor factory) {
        EventListenerRegistry listeners = factory.getEventListenerRegistry();
        listeners.getEventListenerGroup(EventType.MERGE).prependListener(new BeforeMerge());
        listeners.getEventListenerGroup(EventType.MERGE).appendListener(new AfterMerge());
        listeners.getEventListenerGroup(EventType.FLUSH).prependListener(SaveListeners::beforeFlush);
        listeners.getEventListenerGroup(EventType.PERSIST).prependListener(new BeforePersist());
        listeners.getEventListenerGroup(EventType.PERSIST_ONFLUSH).prependListener(new BeforePersist());
        listeners.getEventListenerGroup(EventType.DELETE).appendListener(new AfterDelete());
        listeners
                .getEventListenerGroup(EventType.POST_LOAD)
                .appendListener(event -> StoredInstances.note(event.getEntity()));
        listeners.getEventListenerGroup(EventType.POST_INSERT).appendListener(inserts());
        StoredInstances.listening = true;
    }

    private static PostInsertEventListener inserts() {
        PerTransaction<AtomicBoolean> commits = new PerTransaction<>(AtomicBoolean::new, done -> done.set(true));
        return event -> {
            if (StoredInstances.covers(event.getEntity().getClass())) {
                commits.wrote(event.getSession(), done -> StoredInstances.note(event.getEntity(), done::get));
            }
        };
    }

    /** After a rollback the application may try again, in this session or in another, and that is a save like the first. */
    private static StoredRows follow(SaveWatch watch, EventSource session) {
        StoredRows rows = new StoredRows(session, watch);
        watch.session = session;
        session.addEventListeners(new SessionEventListener() {
            @Override
            public void transactionCompletion(boolean successful) {
                if (!successful && watch.session == session) {
                    watch.session = null;
                    watch.merged.clear();
                    watch.catchUps.clear();
                }
            }
        });
        session.getTransactionCoordinator().getLocalSynchronizations().registerSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {
                rows.readBack();
            }

            @Override
            public void afterCompletion(int status) {}
        });
        return rows;
    }

    private static final class BeforeMerge implements MergeEventListener {
        @Override
        public void onMerge(MergeEvent event) {
            for (SaveWatch watch : SaveWatch.open()) {
                // The application may answer a refusal by merging again.
                if (watch.entity == Lazy.behind(event.getOriginal()) && (watch.session == null || watch.refused)) {
                    follow(watch, event.getSession()).requireUnchanged();
                }
            }
        }

        @Override
        public void onMerge(MergeEvent event, MergeContext cascade) {
            onMerge(event);
            Object given = Lazy.behind(event.getOriginal());
            for (SaveWatch watch : SaveWatch.open()) {
                if (watch.session == event.getSession() && watch.outdated.contains(given)) {
                    event.setOriginal(new StoredRows(event.getSession(), watch).find(given));
                }
            }
        }
    }

    private static final class AfterMerge implements MergeEventListener {
        @Override
        public void onMerge(MergeEvent event) {
            note(event, true);
        }

        @Override
        public void onMerge(MergeEvent event, MergeContext cascade) {
            note(event, false);
        }

        private static void note(MergeEvent event, boolean outermost) {
            Object given = Lazy.behind(event.getOriginal());
            for (SaveWatch watch : SaveWatch.open()) {
                if (watch.session == event.getSession() && event.getResult() != null && Lazy.isLoaded(given)) {
                    StoredRows rows = new StoredRows(event.getSession(), watch);
                    rows.noteMerge(given, Lazy.behind(event.getResult()));
                    if (outermost && given == watch.entity) {
                        rows.writeBeyondCascade();
                    }
                }
            }
        }
    }

    private static final class BeforePersist implements PersistEventListener {
        @Override
        public void onPersist(PersistEvent event) {}

        @Override
        public void onPersist(PersistEvent event, PersistContext cascade) {
            Object given = Lazy.behind(event.getObject());
            if (Lazy.isLoaded(given)
                    && !event.getSession().getPersistenceContextInternal().isEntryFor(given)) {
                SaveWatch.open().stream()
                        .flatMap(
                                watch -> Stream.ofNullable(new StoredRows(event.getSession(), watch).managedFor(given)))
                        .findFirst()
                        .ifPresent(event::setObject);
            }
        }
    }

    private static final class AfterDelete implements DeleteEventListener {
        @Override
        public void onDelete(DeleteEvent event) {}

        @Override
        public void onDelete(DeleteEvent event, DeleteContext cascade) {
            for (SaveWatch watch : SaveWatch.open()) {
                StoredRows rows = new StoredRows(event.getSession(), watch);
                if (watch.session == event.getSession() || rows.isManaged(watch.entity)) {
                    rows.keepIfMoved(event.getObject());
                }
            }
        }
    }

    /** For an entity that is new or managed, and so is never merged. */
    private static void beforeFlush(FlushEvent event) {
        for (SaveWatch watch : SaveWatch.open()) {
            if (watch.session == null
                    && event.getSession().getPersistenceContextInternal().isEntryFor(watch.entity)) {
                follow(watch, event.getSession()).writeBeyondCascade();
            }
        }
    }
}
