package com.example.spring.notes;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.browser.BrowserStorage;
import org.vaadin.addons.flowstate.plugin.Preset;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.store.Store;

/** What a visitor keeps in the browser, and a token that must stay on the server. */
record Notes(Look look, int page, List<Note> notes, String token) implements Serializable {
    record Look(String theme, int fontSize) implements Serializable {}

    record Note(UUID id, String text) implements Serializable {}

    /** The errors that the browser's storage has given in this UI. */
    static final Store<String> ERRORS = Store.ui("errors", () -> "");

    static final Store<Notes> OF_UI = kept(Store.ui("notes", Notes::none));
    static final Store<Notes> OF_SESSION = kept(Store.session("session-notes", Notes::none));

    private static Notes none() {
        return new Notes(new Look("light", 14), 1, List.of(), "");
    }

    private static Store<Notes> kept(Store<Notes> store) {
        return store.with(Preset.at(Notes::page).refuse(page -> page < 1, "Pages start at 1"))
                .with(Preset.at(Notes::look).then(Look::fontSize).change(size -> Math.min(size, 40)))
                .with(BrowserStorage.local(Format.of(Notes.class)
                                .exclude(Path.root().at(Notes::token))
                                .maxSize(20_000))
                        .perUser()
                        .onError(error -> ERRORS.use().update(told -> told + error.reason())));
    }
}
