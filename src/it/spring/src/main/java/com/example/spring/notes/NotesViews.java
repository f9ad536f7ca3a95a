package com.example.spring.notes;

import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;

/** The notes in each way that a store can live. Visitors need not sign in. */
public final class NotesViews {
    private NotesViews() {}

    @Route("notes")
    @AnonymousAllowed
    public static class OfUi extends NotesPanel {
        public OfUi() {
            super(Notes.OF_UI);
        }
    }

    @Route("preserved-notes")
    @AnonymousAllowed
    @PreserveOnRefresh
    public static class Preserved extends NotesPanel {
        public Preserved() {
            super(Notes.OF_UI);
        }
    }

    @Route("session-notes")
    @AnonymousAllowed
    public static class OfSession extends NotesPanel {
        public OfSession() {
            super(Notes.OF_SESSION);
        }
    }
}
