package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.menubar.MenuBar;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.treegrid.TreeGrid;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** Calls that compile and cannot work. */
class RefusedCallsTest {
    private final ListState<Task> tasks = State.of(Board.of(3)).list(Board::tasks, Task::id);

    @Test
    void eachNamesItsRemedy() {
        Span shared = new Span();
        State<String> text = State.of("");
        TextField bound = new TextField();
        bound.bindValue(text, text::set);

        refused("Bind.tree", () -> Bind.items(new TreeGrid<Task>(), tasks));
        refused("Bind.tree", () -> Bind.items(new TreeGrid<Task>(), tasks.select(List::copyOf), Task::id));
        refused("list(accessor, key)", () -> Bind.tree(new TreeGrid<>(), ListState.of(tasks), task -> List.of()));
        refused("list(accessor, key)", () -> Bind.selection(new Grid<>(), ListState.of(tasks), State.of(1)));
        refused(
                "keys are of type Integer, and the state holds a Long",
                () -> Bind.selection(new Grid<>(), tasks, State.of(1L)));
        refused("the selected item's key", () -> Bind.selection(new Grid<>(), tasks, State.of(Task.of(1))));
        refused("Bind.items", () -> Bind.children(new Grid<Task>(), tasks, task -> new Span()));
        refused("Bind.items", () -> Bind.children(new Select<Task>(), tasks, task -> new Span()));
        refused("Signal.effect", () -> Bind.children(new MenuBar(), tasks, task -> new Span()));
        refused("a Div or a layout", () -> Bind.children(new TextField(), tasks, task -> new Span()));
        refused("Create a new one", () -> Bind.children(new Div(), tasks, task -> shared));
        refused("must return a component", () -> Bind.children(new Div(), tasks, task -> null));
        Grid<Task> grid = new Grid<>();
        Bind.items(grid, tasks);
        refused("Change that list", () -> grid.getListDataView().addItem(Task.of(9)));
        refused("Change that list", () -> grid.getListDataView().removeItem(Task.of(1)));
        refused("Keep one of the two", () -> Bind.value(bound, text));
    }

    private static void refused(String remedy, Runnable call) {
        assertThatThrownBy(call::run).hasMessageContaining(remedy);
    }
}
