package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.HasValueUtilsKt;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.TextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

/** Bindings that are in the middle of something when their session is saved. */
class SavedBindingsTest {
    @RegisterExtension
    final App app = new App();

    static final class Page extends Div {
        final ListState<Task> tasks = State.of(Board.of(2)).list(Board::tasks, Task::id);
        final State<Task> chosen = State.of(Task.of(7));
        final TextField title = new TextField();
        final RadioButtonGroup<Task> box = new RadioButtonGroup<>();
        final Grid<Task> grid = new Grid<>();
        final Div rows = new Div();

        Page() {
            Bind.value(title, tasks.item(1).at(Task::title));
            Bind.value(box, chosen);
            Bind.items(box, tasks);
            Bind.items(grid, tasks);
            Bind.selection(grid, tasks, State.of(1));
            Bind.children(rows, tasks, task -> new Span(task.peek().title().substring(1)));
            add(title, box, grid, rows);
        }
    }

    @Test
    void theyCarryOnAfterARestore() {
        Tab tab = app.tab();
        Page page = tab.show(Page::new);
        tab.run(() -> {
            page.tasks.add(new Task(3, "", false));
            page.tasks.item(1).at(Task::title).set("theirs");
            HasValueUtilsKt._setValue(page.title, "mine", true);
        });
        assertThat(tab.user().takeErrors()).hasSize(1);

        Tab restored = app.restore(tab.user().save()).tabs().getFirst();
        Page copy = (Page) restored.ui()
                .getChildren()
                .filter(Page.class::isInstance)
                .findFirst()
                .orElseThrow();
        restored.run(() -> {
            copy.tasks.item(3).at(Task::title).set("t3");
            copy.tasks.add(Task.of(7));
            copy.title.setValue("again");
        });

        assertThat(restored.text(copy.rows)).isEqualTo("1237");
        assertThat(copy.box.getValue()).isEqualTo(Task.of(7));
        assertThat(copy.tasks.get().getFirst().title()).isEqualTo("again");
    }
}
