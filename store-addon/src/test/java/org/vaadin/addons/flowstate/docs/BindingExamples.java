package org.vaadin.addons.flowstate.docs;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.signals.Signal;
import java.util.List;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** The code in docs/binding.md. */
class BindingExamples {
    void values(State<Board> board, H1 heading, TextField field, Button save) {
        State<String> name = board.at(Board::name);
        heading.bindText(name);
        field.bindValue(name, name::set);
        save.bindEnabled(name.map(text -> !text.isBlank()));
        Signal.effect(field, () -> field.setHelperText(name.get().length() + " characters"));
    }

    void manyLabels(State<Task> task, Span label) {
        Bind.text(label, task.at(Task::title));
    }

    void lists(State<Board> board, Div rows, Grid<Task> grid, Grid<Task> openGrid) {
        ListState<Task> tasks = board.list(Board::tasks, Task::id);
        Bind.children(rows, tasks, task -> {
            State<Boolean> done = task.at(Task::done);
            Checkbox box = new Checkbox();
            box.bindValue(done, done::set);
            return new Div(box, new Span(task.at(Task::title)));
        });

        State<Integer> selectedId = State.of(null);
        Bind.items(grid, tasks);
        Bind.selection(grid, tasks, selectedId);

        Live<List<Task>> open =
                tasks.select(all -> all.stream().filter(task -> !task.done()).toList());
        Bind.items(openGrid, open, Task::id);

        rows.add(Bind.when(tasks.size().map(size -> size == 0), () -> new Paragraph("Nothing to do")));
    }
}
