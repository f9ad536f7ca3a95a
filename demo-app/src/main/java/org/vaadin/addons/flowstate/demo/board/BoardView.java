package org.vaadin.addons.flowstate.demo.board;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.demo.board.Filter.Show;
import org.vaadin.addons.flowstate.demo.sidebyside.SideBySideView;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

@Route("")
@Menu(title = "Task board", icon = "vaadin:tasks", order = 1)
@StyleSheet("styles/board.css")
public class BoardView extends DemoPage {

    private final State<Board> board = Board.STORE.use();
    private final ListState<Task> tasks = Board.tasksOf(board);
    private final Live<Filter> filter = Filter.HOOK.use();
    private final Live<Show> show = filter.select(Filter::show);
    private final Live<Long> open =
            tasks.select(all -> all.stream().filter(task -> !task.done()).count());

    public BoardView() {
        super("Task board", "Open this page in a second browser: the tasks are everyone's, and the filter is yours.");

        UnorderedList rows = new UnorderedList();
        Bind.children(rows, tasks, task -> new TaskRow(tasks, task, show));

        Live<Boolean> empty = Live.computed(
                () -> tasks.get().stream().noneMatch(task -> show.get().includes(task.done())));
        Component nothing = Bind.when(empty, () -> new Paragraph("No tasks here."));

        Div card = new Div(newTask(), toolbar(), rows, nothing, actions());
        card.addClassNames("board", "card", "stack");
        add(card, new RouterLink("See two users side by side", SideBySideView.class));
    }

    private Div newTask() {
        TextField title = new TextField("New task");
        title.setPlaceholder("Type and press Enter");
        title.setValueChangeMode(ValueChangeMode.EAGER);
        title.setManualValidation(true);
        title.addValueChangeListener(typed -> title.setInvalid(false));
        title.addClassName("grow");
        SerializableRunnable add = () -> {
            try {
                Board.add(board, title.getValue());
                title.clear();
            } catch (IllegalArgumentException refused) {
                title.setErrorMessage(refused.getMessage());
                title.setInvalid(true);
            }
        };
        title.addKeyPressListener(Key.ENTER, enter -> add.run());
        Button button = new Button("Add", click -> add.run());
        button.addThemeVariants(ButtonVariant.PRIMARY);
        return row("baseline", title, button);
    }

    private Div toolbar() {
        RadioButtonGroup<Show> choice = new RadioButtonGroup<>();
        choice.setAriaLabel("Show");
        choice.setItems(Show.values());
        choice.setItemLabelGenerator(Show::label);
        choice.bindValue(show, chosen -> filter.peek().choose().accept(chosen));
        choice.addThemeName("horizontal");

        Span openCount = new Span(open.map(count -> count + " open"));
        openCount.addClassName("badge");
        Span doneCount = new Span(() -> tasks.size().get() - open.get() + " done");
        doneCount.addClassNames("badge", "success");
        return row("board-toolbar", choice, row("board-counts", openCount, doneCount));
    }

    private Div actions() {
        Button completeAll = new Button("Complete all", click -> completeAll());
        completeAll.bindEnabled(open.map(count -> count > 0));
        Button clearDone = new Button("Clear done", click -> tasks.removeIf(Task::done));
        clearDone.bindEnabled(() -> tasks.size().get() > open.get());
        return row("board-actions", completeAll, clearDone);
    }

    // However many tasks a batch changes, each browser gets them in one push.
    private void completeAll() {
        board.action("complete all").run(() -> {
            for (Object id : tasks.keys().peek()) {
                tasks.item(id).at(Task::done).set(true);
            }
        });
    }

    private static Div row(String style, Component... children) {
        Div row = new Div(children);
        row.addClassNames("row", style);
        return row;
    }
}
