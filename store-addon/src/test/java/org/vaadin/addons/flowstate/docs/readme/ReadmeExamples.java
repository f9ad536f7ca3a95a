package org.vaadin.addons.flowstate.docs.readme;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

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

    @Test
    void theSharedFormValidatesAndWritesToTheStore() {
        UI.getCurrent().add(new MeetingView());
        TextField email = _get(TextField.class, spec -> spec.withLabel("Email"));

        _setValue(email, "nobody");
        _click(_get(Button.class));

        assertThat(email.getErrorMessage()).isEqualTo("Not an email");
        assertThat(MeetingView.MEETING.use().get().email()).isEqualTo("nobody");
    }
}
