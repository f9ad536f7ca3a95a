package org.vaadin.addons.flowstate.browser.screens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.browser.screens.GridText.assertRows;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Network.Lane;
import org.vaadin.addons.flowstate.browser.Pages;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

class GridInBrowserTest extends BrowserTest {
    record Branch(int id, String name, List<Branch> children) {}

    private final ListState<Chore> chores = Chore.list(3);

    private State<String> title(int id) {
        return chores.item(id).at(Chore::title);
    }

    private Grid<Chore> grid() {
        Grid<Chore> grid = new Grid<>();
        grid.addColumn(Chore::hours);
        Bind.items(grid, chores);
        return grid;
    }

    /** Types a letter after each kind of change by others, into whatever has the focus by then. */
    private void typeThroughChanges(Visitor<?> ann, Locator input) {
        input.click();
        input.selectText();
        ann.settle();
        List<Runnable> changes = List.of(
                () -> {},
                () -> chores.add(Chore.of(4)),
                () -> chores.item(2).at(Chore::hours).set(8),
                () -> chores.insert(0, Chore.of(5)),
                () -> chores.move(2, 0),
                () -> chores.removeKey(1));
        for (int i = 0; i < changes.size(); i++) {
            changes.get(i).run();
            ann.settle();
            ann.page().keyboard().type("abcdef".substring(i, i + 1));
        }
        Inputs.clickElsewhere(ann.page());
        ann.settle();
        assertThat(title(2).peek()).isEqualTo("abcdef");
    }

    @ParameterizedTest
    @CsvSource({"ON_CHANGE, true", "EAGER, false"})
    void typingInAComponentColumnOutlastsChangesToTheList(ValueChangeMode mode, boolean bound) {
        Visitor<Grid<Chore>> ann = show(() -> {
            Grid<Chore> grid = grid();
            grid.addComponentColumn(chore -> {
                TextField field = new TextField();
                field.setId("title" + chore.id());
                field.setValueChangeMode(mode);
                if (bound) {
                    Bind.value(field, title(chore.id()));
                } else {
                    field.setValue(chore.title());
                    field.addValueChangeListener(change -> title(chore.id()).set(change.getValue()));
                }
                field.setHelperText(chore.hours() + " hours");
                return field;
            });
            return grid;
        });
        typeThroughChanges(ann, ann.page().locator("#title2 input"));
        assertRows(ann.page(), "8 abcdef", "0 c5", "0 c3", "0 c4");
        assertThat(ann.page().locator("#title2").innerText()).contains("8 hours");
    }

    @Test
    void typingThatCrossesTheMovesOfItsRowLosesNoKeyNorDoesATabWithinTheCell() {
        Visitor<Grid<Chore>> ann = show(() -> {
            Grid<Chore> grid = grid();
            grid.addComponentColumn(chore -> {
                TextField field = new TextField(
                        "", chore.title(), change -> title(chore.id()).set(change.getValue()));
                field.setValueChangeMode(ValueChangeMode.EAGER);
                Div cell = new Div(field, new TextField());
                cell.setId("cell" + chore.id());
                return cell;
            });
            return grid;
        });
        Locator inputs = ann.page().locator("#cell2 input");
        inputs.first().click();
        inputs.first().selectText();
        ann.settle();

        String text = "abcdefghijklmnopqrst";
        for (int i = 0; i < text.length(); i++) {
            ann.page().keyboard().type(text.substring(i, i + 1));
            chores.move(i % 2, 1 - i % 2);
            Pages.awaitIdle(ann.page());
        }
        ann.settle();
        ann.page().keyboard().press("Tab");
        ann.settle();

        assertThat(title(2).peek()).isEqualTo(text);
        PlaywrightAssertions.assertThat(inputs.last()).isFocused();
    }

    @Test
    void typingInTheEditorOutlastsChangesToTheList() {
        Visitor<Grid<Chore>> ann = show(() -> {
            Grid<Chore> grid = grid();
            TextField field = new TextField();
            grid.addColumn(Chore::title).setEditorComponent(field);
            grid.getEditor().setBinder(new Binder<>(Chore.class));
            grid.getEditor()
                    .addOpenListener(
                            open -> Bind.value(field, title(open.getItem().id())));
            grid.addItemDoubleClickListener(click -> grid.getEditor().editItem(click.getItem()));
            return grid;
        });
        ann.page().getByText("c2").dblclick();
        typeThroughChanges(ann, ann.page().locator("vaadin-text-field input"));
        ann.run(grid -> {
            chores.item(2).at(Chore::hours).set(9);
            grid.getEditor().closeEditor();
        });
        assertRows(ann.page(), "9 abcdef", "0 c5", "0 c3", "0 c4");
    }

    @Test
    void typingInTheDetailsOutlastsChangesToTheList() {
        Visitor<Grid<Chore>> ann = show(() -> {
            Grid<Chore> grid = grid();
            grid.setItemDetailsRenderer(new ComponentRenderer<>(chore -> {
                TextField field = new TextField();
                Bind.value(field, title(chore.id()));
                return new Div(field);
            }));
            grid.setDetailsVisibleOnClick(false);
            grid.setDetailsVisible(Chore.of(2), true);
            return grid;
        });
        typeThroughChanges(ann, ann.page().locator("vaadin-text-field input"));
    }

    @Test
    void typingInABoundChildOutlastsChangesToTheList() {
        Visitor<Div> ann = show(() -> {
            Div rows = new Div();
            Bind.children(rows, chores, chore -> {
                TextField field = new TextField();
                Bind.value(field, chore.at(Chore::title));
                return new Div(field);
            });
            return rows;
        });
        typeThroughChanges(ann, ann.page().locator("input").nth(1));
    }

    @Test
    void boundChildrenEndInTheListsOrderWhateverOneResponseHolds() {
        chores.set(Chore.list(150).peek());
        Visitor<Div> ann = show(() -> {
            Div rows = new Div(new Span("first"));
            Bind.children(rows, chores, chore -> new Span(chore.at(Chore::title)));
            rows.add(new Span("last"));
            return rows;
        });
        Random random = new Random(1);
        AtomicInteger ids = new AtomicInteger(1000);
        for (int round = 0; round < 25; round++) {
            ann.run(view -> random.ints(5, 0, 12).forEach(step -> {
                List<Chore> all = new ArrayList<>(chores.peek());
                int size = all.size();
                if (size < 2 || step == 0) {
                    chores.addAll(Stream.generate(() -> Chore.of(ids.incrementAndGet()))
                            .limit(80)
                            .toList());
                } else if (step == 1) {
                    chores.clear();
                } else if (step < 4) {
                    Collections.shuffle(all, random);
                    chores.set(all.subList(0, size * 3 / 4));
                } else if (step < 7) {
                    chores.move(random.nextInt(size), random.nextInt(size));
                } else if (step < 9) {
                    chores.removeAt(random.nextInt(size));
                } else {
                    chores.insert(random.nextInt(size), Chore.of(ids.incrementAndGet()));
                }
            }));
            ann.settle();
            assertThat(String.join(" ", ann.page().locator("main span").allTextContents()))
                    .isEqualTo(chores.peek().stream()
                            .map(chore -> chore.title() + " ")
                            .collect(Collectors.joining("", "first ", "last")));
        }
    }

    @Test
    void aClickThatCrossesANewSelectionEndsOnTheStoredOne() {
        State<Integer> selected = State.of(null);
        Visitor<Grid<Chore>> ann = show(() -> {
            Grid<Chore> grid = grid();
            grid.addColumn(Chore::title);
            Bind.selection(grid, chores, selected);
            return grid;
        });
        ann.network().hold(Lane.REQUESTS);
        ann.page().getByText("c1").click();
        selected.set(3);
        assertRows(ann.page(), "0 c1", "0 c2", "0 c3*");
        ann.network().release();
        ann.settle();

        assertThat(selected.peek()).isEqualTo(1);
        assertRows(ann.page(), "0 c1*", "0 c2", "0 c3");
    }

    @Test
    void aTreeKeepsWhatIsExpandedSelectedAndTyped() {
        ListState<Branch> roots = ListState.of(
                State.of(List.of(new Branch(1, "trunk", List.of(new Branch(2, "twig", List.of()))))), Branch::id);
        ListState<Branch> twigs = roots.item(1).list(Branch::children, Branch::id);
        Visitor<TreeGrid<Branch>> ann = show(() -> {
            TreeGrid<Branch> tree = new TreeGrid<>();
            tree.addHierarchyColumn(Branch::name);
            tree.addComponentColumn(branch -> branch.id() == 2 ? new TextField() : new Span());
            Bind.tree(tree, roots, Branch::children);
            return tree;
        });
        ann.page().getByText("trunk").click();
        ann.page().getByText("twig").click();
        ann.page().locator("vaadin-text-field input").pressSequentially("ab");

        twigs.insert(0, new Branch(3, "bud", List.of()));
        roots.insert(0, new Branch(4, "stump", List.of()));
        assertRows(ann.page(), "stump", "trunk", "bud", "twig ab*");
        ann.page().keyboard().type("c");
        twigs.item(3).at(Branch::name).set("leaf");
        assertRows(ann.page(), "stump", "trunk", "leaf", "twig abc*");
    }
}
