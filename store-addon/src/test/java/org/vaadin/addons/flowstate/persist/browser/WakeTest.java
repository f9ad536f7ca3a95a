package org.vaadin.addons.flowstate.persist.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Reader;

class WakeTest {
    record Note(List<String> lines, List<String> cache) {}

    private static final Store<Note> NOTE = Store.ui("note", () -> new Note(new ArrayList<>(), new ArrayList<>()))
            .with(BrowserStorage.local(Format.of(Note.class).exclude(Path.root().at(Note::cache))));

    @RegisterExtension
    final App app = new App();

    @Test
    void aChangeInPlaceIsRefusedWhereItWouldNotBeStored() {
        State<Note> note = app.tab().call(NOTE::use);

        assertThatThrownBy(note.at(Note::lines)::wake)
                .hasMessageContainingAll("'note'", "lines", "would not be stored");
        assertThatNoException().isThrownBy(note.at(Note::cache)::wake);
    }

    @Test
    void aSilentWriteMayBeAnnounced() {
        State<List<String>> lines = app.tab().call(NOTE::use).at(Note::lines);
        Reader<List<String>> reader = Reader.of(lines);

        lines.silently(() -> lines.set(List.of("new")));
        lines.wake();

        assertThat(reader.take()).containsExactly(List.of("new"));
    }
}
