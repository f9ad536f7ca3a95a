package org.vaadin.addons.flowstate.docs.readme;

import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Checks;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.presence.Presence;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.url.Url;

/** The code in README.md. */
class ReadmeExamples {
    record Task(int id, String title) {}

    record Board(String name, List<Task> tasks) {}

    static final Store<Board> BOARD = Store.application("board", () -> new Board("Launch", List.of()));

    @BeforeEach
    void startVaadin() {
        MockVaadin.setup();
    }

    @AfterEach
    void stopVaadin() {
        MockVaadin.tearDown();
    }

    @Test
    void theFirstExampleShowsTheTask() {
        H1 heading = new H1();
        Div rows = new Div();
        UI.getCurrent().add(heading, rows);

        State<Board> board = BOARD.use();
        ListState<Task> tasks = board.list(Board::tasks, Task::id);
        heading.bindText(board.at(Board::name));
        Bind.children(rows, tasks, task -> new Span(task.at(Task::title)));

        tasks.add(new Task(1, "Write")); // from any thread; every open browser shows the new row
        tasks.item(1).at(Task::title).set("Ship"); // only that label is updated

        assertThat(UI.getCurrent().getElement().getTextRecursively()).isEqualTo("LaunchShip");
    }

    static final class Invoice {
        private Long id = 7L;
        private String note;

        Long getId() {
            return id;
        }

        String getNote() {
            return note;
        }

        public void setNote(String note) {
            this.note = note;
        }
    }

    record Search(String text, Long id) {}

    static final class Invoices {
        final List<String> notes = new ArrayList<>();

        List<Invoice> search(String text, org.springframework.data.domain.Pageable page) {
            return page.getOffset() == 0 && text.isEmpty() ? List.of(new Invoice()) : List.of();
        }

        Optional<Invoice> findById(Long id) {
            return Optional.of(new Invoice()).filter(found -> found.id.equals(id));
        }

        Invoice save(Invoice invoice) {
            notes.add(invoice.note);
            return invoice;
        }
    }

    @Test
    void theScreenListsSavesAndShowsItsUser() {
        TextField filter = new TextField();
        Grid<Invoice> grid = new Grid<>();
        Button save = new Button();
        Div view = new Div(filter, grid, save);
        UI.getCurrent().add(view);
        Invoices invoices = new Invoices();
        Invoice invoice = new Invoice();
        Participant me = Participant.of("ann", "Ann");

        // The list fetches a page at a time, keeps its filter in the address, and shows what anyone saves.
        State<Search> search = Url.state(view, new Search("", null));
        State<String> text = search.at(Search::text);
        Bind.value(filter, text);
        Bind.queryPageable(grid, Invoice::getId, page -> invoices.search(text.get(), page))
                .refreshOn(Invoice.class);

        // The editor writes only its user's edits, and asks if someone else has changed the same value.
        Form<Invoice> form = Form.of(invoice, Rules.of(Checks::annotations));
        view.add(form.field(new TextField("Note"), Invoice::getNote), form.summary());
        save.addClickListener(click -> form.save(old -> invoices.findById(old.getId()), invoices::save));

        // Everyone sees who else has it open, and which field they are in.
        Presence here = Presence.join(view, "invoice/" + invoice.getId(), me);
        view.add(here.avatars());
        here.highlight(form);

        _setValue(_get(TextField.class, spec -> spec.withLabel("Note")), "Paid");
        save.click();

        assertThat(invoices.notes).containsExactly("Paid");
        assertThat(grid.getGenericDataView().getItem(0).getId()).isEqualTo(7L);
        assertThat(here.participants().get()).extracting(Participant::name).containsExactly("Ann");
    }
}
