package org.vaadin.addons.flowstate.form.internal.orm;

import org.hibernate.SessionEventListener;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEvent;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.event.spi.MergeEvent;
import org.hibernate.event.spi.MergeEventListener;
import org.hibernate.integrator.spi.Integrator;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;

/** Hibernate finds this by itself. Its listeners act only on an entity that has a {@link SaveWatch}. */
public final class SaveListeners implements Integrator {
    @Override
    public void integrate(Metadata metadata, BootstrapContext context, SessionFactoryImplementor factory) {
        EventListenerRegistry listeners = factory.getEventListenerRegistry();
        listeners.getEventListenerGroup(EventType.MERGE).prependListener(new BeforeMerge());
        listeners.getEventListenerGroup(EventType.MERGE).appendListener(new AfterMerge());
        listeners.getEventListenerGroup(EventType.FLUSH).prependListener(SaveListeners::beforeFlush);
    }

    /** After a rollback the application may try again, in this session or in another, and that is a save like the first. */
    private static StoredRows follow(SaveWatch watch, EventSource session) {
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
        return new StoredRows(session, watch);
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
