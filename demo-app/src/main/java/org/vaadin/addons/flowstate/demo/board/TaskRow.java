package org.vaadin.addons.flowstate.demo.board;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.signals.Signal;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.demo.board.Filter.Show;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** One task. It is built once, and its link follows the task wherever it moves. */
class TaskRow extends ListItem {

    private final ListState<Task> tasks;
    private final State<Task> task;

    TaskRow(ListState<Task> tasks, State<Task> task, Live<Show> show) {
        this.tasks = tasks;
        this.task = task;
        State<Boolean> done = task.at(Task::done);
        bindVisible(() -> show.get().includes(done.get()));
        bindClassName("done", done);

        Checkbox tick = new Checkbox();
        Signal.effect(tick, () -> tick.setLabel(task.at(Task::title).get()));
        Bind.value(tick, done);
        tick.addClassName("grow");

        Span estimate = new Span(task.at(Task::estimate).map(hours -> hours == null ? "" : hours + " h"));
        estimate.addClassName("muted");

        Button up = button(VaadinIcon.ARROW_UP, "Move up", () -> move(-1));
        Button down = button(VaadinIcon.ARROW_DOWN, "Move down", () -> move(1));
        up.bindVisible(show.map(Show.ALL::equals));
        down.bindVisible(show.map(Show.ALL::equals));
        Button edit = button(VaadinIcon.PENCIL, "Edit", () -> new TaskDialog(task).open());
        Button delete = button(
                VaadinIcon.TRASH, "Delete", () -> tasks.removeKey(task.peek().id()));
        add(tick, estimate, new Div(up, down, edit, delete));
    }

    // The neighbour moves past this row, so that the pressed button keeps the focus.
    private void move(int step) {
        tasks.action("move task").run(() -> {
            int index = tasks.keys().peek().indexOf(task.peek().id());
            if (index >= 0 && index + step >= 0 && index + step < tasks.size().peek()) {
                tasks.move(index + step, index);
            }
        });
    }

    private Button button(VaadinIcon icon, String action, SerializableRunnable onClick) {
        Button button = new Button(icon.create(), click -> onClick.run());
        button.addThemeVariants(ButtonVariant.TERTIARY, ButtonVariant.SMALL);
        button.getElement().bindAttribute("aria-label", task.at(Task::title).map(title -> action + ": " + title));
        return button;
    }
}
