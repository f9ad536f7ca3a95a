package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.mvysny.kaributesting.v10.GridKt;
import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSortOrder;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.virtuallist.VirtualList;
import com.vaadin.flow.data.provider.DataChangeEvent;
import com.vaadin.flow.data.provider.DataProvider;
import com.vaadin.flow.data.provider.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.form.Touched;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Task;

class ItemsTest {
    private final ListState<Task> tasks = State.of(Board.of(3)).list(Board::tasks, Task::id);
    private final List<String> refreshes = new ArrayList<>();
    private Grid<Task> grid;

    @BeforeEach
    void showGrid() {
        MockVaadin.setup();
        grid = new Grid<>();
        grid.addColumn(Task::title).setKey("title").setSortable(true);
        UI.getCurrent().add(grid);
        Bind.items(grid, tasks);
        record(grid.getDataProvider());
        MockVaadin.clientRoundtrip(true);
    }

    @AfterEach
    void stop() {
        MockVaadin.tearDown();
    }

    private void record(DataProvider<Task, ?> provider) {
        provider.addDataProviderListener(event -> refreshes.add(
                event instanceof DataChangeEvent.DataRefreshEvent<Task> row
                        ? row.getItem().title()
                        : "all"));
    }

    private void rename(int id, String title) {
        tasks.item(id).at(Task::title).set(title);
    }

    @Test
    void aRenameRefreshesOneRowAndABatchOfAppendsRefreshesOnce() {
        DataProvider<Task, ?> provider = grid.getDataProvider();
        grid.select(Task.of(2));

        rename(2, "renamed");
        tasks.batch(() -> IntStream.range(4, 204).forEach(id -> tasks.add(Task.of(id))));

        assertThat(refreshes).containsExactly("renamed", "all");
        assertThat(grid.getSelectedItems()).extracting(Task::id).containsExactly(2);
        assertThat(GridKt._size(grid)).isEqualTo(203);
        assertThat(grid.getDataProvider()).isSameAs(provider);
    }

    @Test
    void anEditThatAffectsTheSortingMovesTheRow() {
        grid.sort(GridSortOrder.asc(grid.getColumnByKey("title")).build());
        MockVaadin.clientRoundtrip(true);

        tasks.item(1).at(Task::done).set(true);
        rename(1, "z");

        assertThat(refreshes).containsExactly("t1", "all");
        assertThat(GridKt._findAll(grid)).extracting(Task::id).containsExactly(2, 3, 1);
    }

    @Test
    void singleSelectionGoesBothWaysByKey() {
        State<Integer> selected = State.of(1);
        Bind.selection(grid, tasks, selected);
        assertThat(grid.getSelectedItems()).containsExactly(Task.of(1));

        grid.select(Task.of(3));
        assertThat(selected.get()).isEqualTo(3);
        selected.set(2);
        assertThat(grid.getSelectedItems()).containsExactly(Task.of(2));

        tasks.removeKey(2);
        assertThat(grid.getSelectedItems()).isEmpty();
        tasks.add(Task.of(2));
        assertThat(grid.getSelectedItems()).containsExactly(Task.of(2));

        grid.deselectAll();
        assertThat(selected.get()).isNull();
    }

    @Test
    void multiSelectionGoesBothWaysByKey() {
        State<Set<Integer>> selected = State.of(Set.of(1));
        assertThatThrownBy(() -> Bind.multiSelection(grid, tasks, selected))
                .hasMessageContaining("SelectionMode.MULTI");
        grid.setSelectionMode(Grid.SelectionMode.MULTI);
        Bind.multiSelection(grid, tasks, selected);

        grid.select(Task.of(3));
        assertThat(selected.get()).containsExactlyInAnyOrder(1, 3);
        rename(3, "renamed");
        selected.set(Set.of(2, 3));

        assertThat(grid.getSelectedItems()).extracting(Task::id).containsExactlyInAnyOrder(2, 3);
    }

    @Test
    void aSelectKeepsItsValueAndItsBoundStateNeverSeesItCleared() {
        Select<Task> select = new Select<>();
        UI.getCurrent().add(select);
        Bind.items(select, tasks);
        State<Task> chosen = State.of(Task.of(2));
        select.bindValue(chosen, chosen::set);
        Reader<Task> reader = Reader.of(chosen);

        tasks.add(Task.of(4));
        assertThat(select.getValue()).isEqualTo(Task.of(2));
        assertThat(reader.take()).isEmpty();

        tasks.removeKey(2);
        assertThat(reader.take()).isEmpty();
        tasks.add(Task.of(2));
        assertThat(select.getElement().getProperty("value")).isNotBlank();
    }

    @Test
    void comboBoxesFollowTheirChosenItems() {
        ComboBox<Task> single = new ComboBox<>();
        MultiSelectComboBox<Task> multiple = new MultiSelectComboBox<>();
        single.setItemLabelGenerator(Task::title);
        UI.getCurrent().add(single, multiple);
        Bind.items(single, tasks);
        Bind.items(multiple, tasks);
        single.setValue(Task.of(2));
        multiple.setValue(Set.of(Task.of(1), Task.of(2)));

        rename(2, "renamed");
        tasks.removeKey(1);

        assertThat(single.getElement().getPropertyRaw("selectedItem"))
                .asString()
                .contains("renamed");
        assertThat(single.getListDataView().getItems()).extracting(Task::title).containsExactly("renamed", "t3");
        assertThat(multiple.getValue()).extracting(Task::id).containsExactly(2);
    }

    @Test
    void aVirtualListRefreshesOneRow() {
        VirtualList<Task> list = new VirtualList<>();
        grid.removeFromParent();
        UI.getCurrent().add(list);
        Bind.items(list, tasks);
        record(list.getDataProvider());

        rename(3, "renamed");

        assertThat(refreshes).containsExactly("renamed");
        assertThat(list.getDataProvider().fetch(new Query<>())).isEqualTo(tasks.get());
    }

    @Test
    void aDerivedListIsMatchedByKey() {
        Grid<Task> open = new Grid<>();
        grid.removeFromParent();
        UI.getCurrent().add(open);
        Bind.items(
                open,
                tasks.select(all -> all.stream().filter(task -> !task.done()).toList()),
                Task::id);
        record(open.getDataProvider());

        rename(1, "renamed");
        tasks.item(2).at(Task::done).set(true);

        assertThat(refreshes).containsExactly("renamed", "all");
        assertThat(GridKt._findAll(open)).extracting(Task::id).containsExactly(1, 3);
    }

    @Test
    void aSelectInAFormIsNotTouchedByNewItems() {
        record Choice(Task task) {}
        Form<Choice> form = Form.of(new Choice(Task.of(2)), Rules.of(r -> {}));
        Select<Task> select = new Select<>();
        UI.getCurrent().add(select);
        Bind.items(select, tasks);
        form.bind(select, form.state().at(Choice::task));

        tasks.add(Task.of(4));
        assertThat(select.getElement().getProperty("value")).isNotBlank();
        assertThat(Touched.of(form.state()).touched().get()).isFalse();

        tasks.removeKey(2);
        assertThat(form.state().get().task()).isEqualTo(Task.of(2));
    }

    @Test
    void bindingAgainEndsTheEarlierBinding() {
        ComboBox<Task> box = new ComboBox<>();
        UI.getCurrent().add(box);
        Bind.items(box, tasks);
        Bind.items(box, State.of(Board.of(5)).list(Board::tasks, Task::id));
        box.setValue(Task.of(5));

        tasks.removeKey(1);

        assertThat(box.getValue()).isEqualTo(Task.of(5));
    }

    @Test
    void aBoundSelectionIsThereWhenItsRowComesBackThroughAFilter() {
        Bind.items(
                grid,
                tasks.select(all -> all.stream().filter(task -> !task.done()).toList()),
                Task::id);
        Bind.selection(grid, tasks, State.of(1));

        tasks.item(1).at(Task::done).set(true);
        tasks.item(1).at(Task::done).set(false);

        assertThat(grid.getSelectedItems()).containsExactly(Task.of(1));
    }
}
