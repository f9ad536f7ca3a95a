package org.vaadin.addons.flowstate.browser.screens;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.browser.screens.GridText.assertRows;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.signals.Signal;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** The code in docs/binding.md, used in a browser. */
class BindingExamplesTest extends BrowserTest {
    record Task(int id, String title, boolean done) {}

    record Board(String name, List<Task> tasks) {}

    record Folder(int id, String name, List<Folder> folders) {}

    record Place(String country, String city) {}

    private final State<Board> board =
            State.of(new Board("", List.of(new Task(1, "Plan", false), new Task(2, "Build", false))));
    private final ListState<Task> tasks = board.list(Board::tasks, Task::id);

    private static List<String> citiesOf(String country) {
        return country.equals("DE") ? List.of("Bonn", "Ulm") : List.of("Lyon");
    }

    @Test
    void valuesAndFields() {
        Visitor<Div> ann = show(() -> {
            H1 heading = new H1();
            TextField field = new TextField("Name");
            Button save = new Button("Save");
            Span label = new Span();
            State<Task> task = tasks.item(1);

            State<String> name = board.at(Board::name);
            heading.bindText(name);
            save.bindEnabled(name.map(text -> !text.isBlank()));
            Signal.effect(field, () -> field.setHelperText(name.get().length() + " characters"));

            Bind.value(field, board.at(Board::name));

            Bind.text(label, task.at(Task::title));
            return new Div(heading, field, save, label);
        });
        Page page = ann.page();
        assertThat(page.getByText("Save")).isDisabled();

        page.getByLabel("Name").pressSequentially("Launch");
        page.keyboard().press("Enter");
        tasks.item(1).at(Task::title).set("Think");

        assertThat(page.locator("h1")).hasText("Launch");
        assertThat(page.getByText("6 characters").first()).isVisible();
        assertThat(page.getByText("Save")).isEnabled();
        assertThat(page.getByText("Think")).isVisible();
    }

    @Test
    void dependentChoices() {
        State<Place> place = State.of(new Place("DE", "Bonn"));
        Supplier<Div> view = () -> {
            Select<String> country = new Select<>("Country", "DE", "FR");
            ComboBox<String> city = new ComboBox<>("City");

            Bind.value(country, place.at(Place::country));
            Bind.value(city, place.at(Place::city));
            Bind.items(city, place.at(Place::country).select(code -> citiesOf(code)), String::toString);
            return new Div(country, city);
        };
        Visitor<Div> ann = show(view);
        Locator city = ann.page().locator("vaadin-combo-box input");
        assertThat(city).hasValue("Bonn");

        place.set(new Place("FR", "Lyon"));
        assertThat(city).hasValue("Lyon");
        assertThat(place.peek().city()).isEqualTo("Lyon");

        ann.page().locator("vaadin-select").click();
        ann.page().getByRole(AriaRole.OPTION).getByText("DE").click();
        assertThat(city).isEmpty();
        assertThat(place.peek()).isEqualTo(new Place("DE", null));
    }

    @Test
    void childrenAndAConditionalSibling() {
        Visitor<Div> ann = show(() -> {
            Div rows = new Div();

            ListState<Task> tasks = board.list(Board::tasks, Task::id);
            Bind.children(rows, tasks, task -> {
                Checkbox box = new Checkbox();
                Bind.value(box, task.at(Task::done));
                return new Div(box, new Span(task.at(Task::title)));
            });

            rows.add(Bind.when(tasks.size().map(size -> size == 0), () -> new Paragraph("Nothing to do")));
            return rows;
        });
        ann.page().locator("input").last().check();
        ann.settle();
        assertThat(tasks.item(2).peek().done()).isTrue();

        tasks.clear();
        assertThat(ann.page().locator("main")).hasText("Nothing to do");
        tasks.add(new Task(3, "Rest", false));
        assertThat(ann.page().locator("main")).hasText("Rest");
    }

    @Test
    void grids() {
        AtomicReference<State<Integer>> selection = new AtomicReference<>();
        Visitor<Div> ann = show(() -> {
            Grid<Task> grid = new Grid<>();
            Grid<Task> openGrid = new Grid<>();
            grid.addColumn(Task::id);
            openGrid.addColumn(task -> "Open: " + task.title());

            State<Integer> selectedId = State.of(null);
            Bind.items(grid, tasks);
            Bind.selection(grid, tasks, selectedId);

            Live<List<Task>> open = tasks.select(
                    all -> all.stream().filter(task -> !task.done()).toList());
            Bind.items(openGrid, open, Task::id);

            grid.addComponentColumn(task -> {
                TextField title = new TextField();
                Bind.value(title, tasks.item(task.id()).at(Task::title));
                return title;
            });
            selection.set(selectedId);
            return new Div(grid, openGrid);
        });
        Page page = ann.page();
        page.getByText("2", new Page.GetByTextOptions().setExact(true)).click();
        page.locator("input").first().fill("Replan");
        page.keyboard().press("Enter");
        tasks.item(2).at(Task::done).set(true);

        assertRows(page, "1 Replan", "2 Build*");
        assertThat(page.getByText("Open: Replan")).isVisible();
        assertThat(page.getByText("Open: Build")).isHidden();
        assertThat(selection.get().peek()).isEqualTo(2);
    }

    @Test
    void trees() {
        State<Folder> home = State.of(new Folder(
                0, "Home", List.of(new Folder(1, "Work", List.of(new Folder(2, "Old", List.of()))))));
        Visitor<TreeGrid<Folder>> ann = show(() -> {
            TreeGrid<Folder> tree = new TreeGrid<>();

            ListState<Folder> roots = home.list(Folder::folders, Folder::id);
            tree.addHierarchyColumn(Folder::name);
            Bind.tree(tree, roots, Folder::folders);
            return tree;
        });
        ann.page().getByText("Work").click();
        assertRows(ann.page(), "Work", "Old");

        home.list(Folder::folders, Folder::id)
                .item(1)
                .list(Folder::folders, Folder::id)
                .add(new Folder(3, "New", List.of()));
        assertRows(ann.page(), "Work", "Old", "New");
    }
}
