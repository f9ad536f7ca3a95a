package org.vaadin.addons.flowstate.bind;

import static com.github.mvysny.kaributesting.v10.MockVaadin.clientRoundtrip;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.internal.vaadin.GridInternals;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** What a bound Grid sends, and which of its components it keeps. GridInBrowserTest has what needs a focus. */
class GridRowsTest {
    private final ListState<Task> tasks = State.of(Board.of(40)).list(Board::tasks, Task::id);
    private final Map<Integer, Task> sent = new HashMap<>();
    private Grid<Task> grid;

    @BeforeEach
    void showGrid() {
        MockVaadin.setup();
        grid = new Grid<>();
        grid.addColumn(Task::title).setKey("title");
        grid.addDataGenerator((task, row) -> sent.put(task.id(), task));
        UI.getCurrent().add(grid);
        Bind.items(grid, tasks);
    }

    @AfterEach
    void stop() {
        MockVaadin.tearDown();
    }

    private void respond() {
        clientRoundtrip(true);
        UI.getCurrent().getInternals().getStateTree().collectChanges(change -> {});
    }

    private void rename(int id, String title) {
        tasks.item(id).at(Task::title).set(title);
    }

    private void assertNewest() {
        assertThat(GridInternals.itemsInView(grid)).containsExactlyInAnyOrderElementsOf(tasks.get());
        respond();
        assertThat(sent.values()).containsExactlyInAnyOrderElementsOf(tasks.get());
    }

    @Test
    void aRowThatIsWrittenTwiceInOneRequestEndsOnItsNewestVersion() {
        respond();
        for (Task task : tasks.get()) {
            rename(task.id(), "new");
            tasks.item(task.id()).at(Task::done).set(true);
        }
        assertNewest();
    }

    @Test
    void closingTheDetailsOrTheEditorOfAnEditedRowDoesNotBringItsOldVersionBack() {
        grid.setItemDetailsRenderer(new ComponentRenderer<>(task -> new Span(task.title())));
        grid.getEditor().setBinder(new Binder<>(Task.class));
        List<Task> opened = tasks.get();
        opened.forEach(task -> grid.setDetailsVisible(task, true));
        grid.getEditor().editItem(opened.getFirst());
        respond();

        opened.forEach(task -> rename(task.id(), "new"));
        grid.getEditor().closeEditor();
        opened.subList(0, 20).forEach(task -> grid.setDetailsVisible(task, false));
        assertNewest();
        opened.subList(20, 40).forEach(task -> grid.setDetailsVisible(task, false));
        assertNewest();
    }

    @Test
    void anEditorStaysOpenWithItsFieldsUntilItsRowIsGone() {
        List<Integer> built = new ArrayList<>();
        grid.getColumnByKey("title").setEditorComponent(task -> {
            built.add(task.id());
            return new TextField();
        });
        grid.getEditor().setBinder(new Binder<>(Task.class)).editItem(Task.of(2));
        respond();

        rename(2, "new");
        rename(3, "other");
        respond();
        tasks.insert(0, Task.of(0));
        respond();
        assertThat(grid.getEditor().getItem().title()).isEqualTo("new");
        assertThat(built).containsExactly(2);

        tasks.removeKey(2);
        assertThat(grid.getEditor().isOpen()).isFalse();
    }

    @Test
    void aBoundFieldInACellIsBuiltAgainOnlyIfItsRendererWouldBuildAnother() {
        Map<Integer, TextField> fields = new HashMap<>();
        Map<Integer, Span> places = new HashMap<>();
        grid.addComponentColumn(task -> {
            TextField field = new TextField();
            field.setReadOnly(task.done());
            field.addAttachListener(attach -> fields.put(task.id(), field));
            Bind.value(field, tasks.item(task.id()).at(Task::title));
            return field;
        });
        grid.addComponentColumn(task -> {
            places.put(
                    task.id(),
                    new Span(task.title() + " at " + tasks.keys().peek().indexOf(task.id())));
            return places.get(task.id());
        });
        respond();
        TextField first = fields.get(1);

        first.setValue("typed");
        respond();
        tasks.insert(0, Task.of(0));
        respond();
        assertThat(fields.get(1)).isSameAs(first);
        assertThat(places.get(1).getText()).isEqualTo("typed at 1");

        tasks.item(1).at(Task::done).set(true);
        respond();
        assertThat(first.isAttached()).isFalse();
        assertThat(fields.get(1).isReadOnly()).isTrue();
    }

    @Test
    void aCellOfSeveralBoundFieldsIsKeptUnlessItHoldsAnythingElse() {
        List<Component> attached = new ArrayList<>();
        for (boolean withButton : new boolean[] {false, true}) {
            grid.addComponentColumn(task -> {
                TextField title = new TextField();
                Checkbox done = new Checkbox();
                Bind.value(title, tasks.item(task.id()).at(Task::title));
                Bind.value(done, tasks.item(task.id()).at(Task::done));
                Div cell = new Div(title, new Div(withButton ? new NativeButton("Open") : done));
                cell.addAttachListener(attach -> attached.add(cell));
                return cell;
            });
        }
        respond();
        List<Component> before = List.copyOf(attached);

        tasks.item(1).at(Task::title).set("new");
        respond();

        assertThat(before)
                .filteredOn(cell -> !cell.isAttached())
                .singleElement()
                .satisfies(cell ->
                        assertThat(cell.getElement().getTextRecursively()).isEqualTo("Open"));
    }

    @Test
    void aSelectionMayBeBoundBeforeTheItemsAndOutlivesBindingThemAgain() {
        State<Integer> selected = State.of(2);
        Grid<Task> other = new Grid<>();
        UI.getCurrent().add(other);
        Bind.selection(other, tasks, selected);
        Bind.items(other, tasks);
        Bind.items(other, tasks);

        assertThat(selected.get()).isEqualTo(2);
        assertThat(other.getSelectedItems()).containsExactly(Task.of(2));
    }

    @ParameterizedTest
    @EnumSource(names = {"SINGLE", "MULTI"})
    void theSelectionHoldsTheNewestVersionOfItsRow(Grid.SelectionMode mode) {
        grid.setSelectionMode(mode);
        grid.select(Task.of(2));
        rename(2, "edited");
        assertThat(grid.getSelectedItems()).extracting(Task::title).containsExactly("edited");

        grid.getListDataView().setFilter(task -> task.id() != 2);
        respond();
        tasks.batch(() -> {
            rename(2, "out of view");
            tasks.removeKey(1);
        });
        assertThat(grid.getSelectedItems()).extracting(Task::title).containsExactly("out of view");
    }
}
