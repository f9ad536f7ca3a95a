package org.vaadin.addons.flowstate.demo.board;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.vaadin.addons.flowstate.demo.DemoTest;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.store.Stores;

class BoardViewTest extends DemoTest {

    @Autowired
    private Stores stores;

    private ListState<Task> tasks;

    @BeforeEach
    void openAnEmptyBoard() {
        tasks = Board.tasksOf(stores.use(Board.STORE));
        tasks.clear();
        open(BoardView.class);
    }

    private static TextField add(String title) {
        TextField field = _get(TextField.class, spec -> spec.withLabel("New task"));
        _setValue(field, title);
        _click(_get(Button.class, spec -> spec.withText("Add")));
        return field;
    }

    private static void press(String label) {
        _click(_get(Button.class, spec -> spec.withAttribute("aria-label", label)));
    }

    private static List<String> shown() {
        return _find(Checkbox.class).stream().map(Checkbox::getLabel).toList();
    }

    @Test
    void tasksAreAddedTickedMovedAndDeleted() {
        List.of(" a ", "b", "c").forEach(BoardViewTest::add);

        _setValue(_get(Checkbox.class, spec -> spec.withLabel("a")), true);
        press("Move up: c");
        press("Move up: a");
        press("Delete: b");

        assertThat(shown()).containsExactly("a", "c");
        assertThat(_find(Span.class, spec -> spec.withClasses("badge")))
                .extracting(Span::getText)
                .containsExactly("1 open", "1 done");
    }

    @Test
    @SuppressWarnings("unchecked")
    void theFilterHidesRowsAndOutlivesAReload() {
        List.of("a", "b").forEach(BoardViewTest::add);
        tasks.at(0).at(Task::done).set(true);

        _setValue((RadioButtonGroup<Filter.Show>) _get(RadioButtonGroup.class), Filter.Show.OPEN);
        UI.getCurrent().getPage().reload();

        assertThat(shown()).containsExactly("b");
    }

    @Test
    void theEditFormRefusesABlankTitleAndKeepsSomeoneElsesTick() {
        add("a");
        press("Edit: a");
        TextField title = _get(TextField.class, spec -> spec.withLabel("Title"));
        Button save = _get(Button.class, spec -> spec.withText("Save"));

        _setValue(title, " ");
        _click(save);
        assertThat(title.getErrorMessage()).isEqualTo("Give the task a title");

        tasks.at(0).at(Task::done).set(true);
        _setValue(title, "renamed");
        _click(save);

        assertThat(tasks.at(0).get()).extracting(Task::title, Task::done).containsExactly("renamed", true);
        assertThat(_find(TaskDialog.class)).isEmpty();
    }

    @Test
    void aWriteFromAnotherThreadShows() {
        CompletableFuture.runAsync(() -> Board.add(stores.use(Board.STORE), "from a job"))
                .join();

        assertThat(shown()).containsExactly("from a job");
    }

    @Test
    void eachLimitHasAMessageAndKeepsWhatWasTyped() {
        assertThat(add("  ").getErrorMessage()).contains("1 to 120 characters");
        assertThat(add("x".repeat(121)).isInvalid()).isTrue();
        tasks.batch(() -> IntStream.range(0, 100).forEach(i -> Board.add(stores.use(Board.STORE), "t" + i)));

        TextField field = add("one too many");

        assertThat(field.getErrorMessage()).contains("holds 100 tasks");
        assertThat(field.getValue()).isEqualTo("one too many");
        assertThat(tasks.size().get()).isEqualTo(100);
    }
}
