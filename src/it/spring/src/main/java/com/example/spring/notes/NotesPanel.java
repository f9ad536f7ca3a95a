package com.example.spring.notes;

import com.example.spring.notes.Notes.Look;
import com.example.spring.notes.Notes.Note;
import com.vaadin.flow.component.ModalityMode;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.QueryParameters;
import java.util.UUID;
import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.persist.browser.BrowserStorage;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** Edits notes. With {@code ?page=3} it writes, and with {@code ?clear} it clears, before the browser has answered. */
abstract class NotesPanel extends Main implements BeforeEnterObserver {
    private final State<Notes> state;

    NotesPanel(Store<Notes> store) {
        state = store.use();
        State<Integer> page = state.at(Notes::page);
        ListState<Note> notes = state.list(Notes::notes, Note::id);
        BrowserStorage storage = BrowserStorage.of(state);

        Div rows = new Div();
        rows.setId("notes");
        Bind.children(
                rows,
                notes,
                note -> new Div(
                        field("Note", note.at(Note::text)),
                        new Button(
                                "Remove", click -> notes.removeKey(note.peek().id()))));
        add(
                label("loaded", storage.loaded()),
                label("errors", Notes.ERRORS.use()),
                label("page", page),
                label("size", state.at(Notes::look).at(Look::fontSize)),
                field("Theme", state.at(Notes::look).at(Look::theme)),
                field("Token", state.at(Notes::token)),
                new Button(
                        "Add",
                        click -> notes.add(new Note(
                                UUID.randomUUID(), "note " + (notes.peek().size() + 1)))),
                new Button(
                        "Count",
                        click -> Thread.ofVirtual()
                                .start(() -> IntStream.rangeClosed(1, 50_000).forEach(page::set))),
                new Button("Clear", click -> storage.clear()),
                new Button("Dialog", click -> openDialog()),
                rows);
    }

    private static void openDialog() {
        Dialog dialog = new Dialog(new Span("The page is inert"));
        dialog.setModality(ModalityMode.STRICT);
        dialog.open();
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        QueryParameters query = event.getLocation().getQueryParameters();
        query.getSingleParameter("page").map(Integer::valueOf).ifPresent(state.at(Notes::page)::set);
        query.getSingleParameter("clear")
                .ifPresent(any -> BrowserStorage.of(state).clear());
    }

    private static Div label(String id, Live<?> value) {
        Div label = new Div();
        label.setId(id);
        label.bindText(value.map(String::valueOf));
        return label;
    }

    private static TextField field(String label, State<String> text) {
        TextField field = new TextField(label);
        field.bindValue(text, text::set);
        return field;
    }
}
