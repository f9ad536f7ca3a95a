package org.vaadin.addons.flowstate.browser.live;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.virtuallist.VirtualList;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Pages;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;

class QueryInBrowserTest extends BrowserTest {
    /** Like many an entity, it has no equals. */
    public static final class Row {
        private final int id;
        private String name;

        Row(int id, String name) {
            this.id = id;
            this.name = name;
        }

        public int getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    private final NavigableMap<Integer, String> table = new ConcurrentSkipListMap<>();
    private final State<String> text = State.of("");
    private volatile boolean down;

    @BeforeEach
    void fill() {
        IntStream.range(0, 2000).forEach(id -> table.put(id, "row " + id + "."));
    }

    private List<Row> find(String filter, Query<Row, ?> page) {
        if (down) {
            throw new IllegalStateException("The database is down");
        }
        return table.entrySet().stream()
                .filter(row -> row.getValue().contains(filter))
                .skip(page.getOffset())
                .limit(page.getLimit())
                .map(row -> new Row(row.getKey(), row.getValue()))
                .toList();
    }

    private Grid<Row> grid() {
        Grid<Row> grid = new Grid<>();
        grid.addColumn(Row::getName).setKey("name").setHeader("Name");
        grid.addComponentColumn(row -> new Span(
                        "copy of " + row.getName().toUpperCase(Locale.ROOT).replace(' ', '-')))
                .setHeader("Copy");
        Bind.query(grid, Row::getId, page -> find(text.get(), page)).refreshOn(Row.class);
        return grid;
    }

    private void change(Visitor<?> visitor, int id, String name) {
        table.put(id, name);
        visitor.run(view -> Stores.current().changed(Row.class));
    }

    private static Locator shown(Page page, String text) {
        return page.getByText(text).filter(new Locator.FilterOptions().setVisible(true));
    }

    @Test
    void aRefreshKeepsThePlaceTheSelectionAndWhatIsTypedInDetailsAndAFilterStartsAtTheTop() {
        Visitor<Grid<Row>> ann = show(this::grid);
        Page page = ann.page();
        ann.run(grid -> {
            grid.setItemDetailsRenderer(new ComponentRenderer<>(row -> new TextField("Remark")));
            grid.scrollToIndex(150);
        });
        shown(page, "row 152.").click();
        page.getByLabel("Remark").pressSequentially("half a");
        // Not scrollTop, which the Grid corrects as it learns how high a row with details is.
        String topRow = "document.querySelector('vaadin-grid')._firstVisibleIndex";
        int scrolled = (int) page.evaluate(topRow);

        change(ann, 154, "renamed");
        assertThat(shown(page, "copy of RENAMED")).isVisible();
        page.keyboard().type(" word");
        assertThat(page.getByLabel("Remark")).hasValue("half a word");

        change(ann, -1, "row -1.");
        assertThat(page.locator("tr[aria-selected=true]")).hasAttribute("aria-rowindex", "155");
        page.keyboard().type(" more");
        assertThat(page.getByLabel("Remark")).hasValue("half a word more");

        change(ann, 152, "its own row");
        assertThat(page.getByText("its own row", new Page.GetByTextOptions().setExact(true)))
                .isVisible();
        page.keyboard().type("!");
        assertThat(page.getByLabel("Remark")).hasValue("half a word more!");
        Assertions.assertThat((int) page.evaluate(topRow)).isBetween(scrolled - 1, scrolled + 1);
        assertThat(page.getByLabel("Remark")).isInViewport();
        assertThat(shown(page, "copy of ITS-OWN-ROW")).isVisible();
        page.getByLabel("Remark").blur();
        change(ann, 152, "once more");
        assertThat(shown(page, "copy of ONCE-MORE")).isVisible();
        assertThat(page.getByLabel("Remark")).hasValue("half a word more!");

        text.set("1");
        assertThat(shown(page, "row -1.")).isInViewport();

        text.set("row 199");
        assertThat(page.locator("vaadin-grid")).hasJSProperty("size", 11);
        change(ann, 5000, "row 199 at the end");
        assertThat(page.locator("vaadin-grid")).hasJSProperty("size", 12);
    }

    @Test
    void anEditorInUseOutlastsRefreshesAndFailures() {
        Visitor<Grid<Row>> ann = show(this::grid);
        Page page = ann.page();
        ann.run(grid -> {
            TextField field = new TextField();
            field.setAriaLabel("Edited name");
            Binder<Row> binder = new Binder<>();
            binder.bind(field, Row::getName, Row::setName);
            grid.getColumnByKey("name").setEditorComponent(field);
            grid.getEditor()
                    .setBinder(binder)
                    .setBuffered(true)
                    .editItem(grid.getLazyDataView().getItem(2));
        });
        Locator input = page.locator("input[aria-label='Edited name']");
        input.fill("mine");

        table.put(2, "theirs");
        change(ann, -1, "row -1.");
        assertThat(shown(page, "row -1.")).isVisible();
        page.keyboard().type(" too");
        assertThat(input).hasValue("mine too");

        down = true;
        change(ann, 5, "later");
        assertThat(shown(page, "The list could not be loaded.")).isVisible();
        assertThat(input).isVisible();
        Pages.assertAccessible(page);
        Pages.screenshots(page, "query-failed");
        down = false;
        shown(page, "Try again").click();
        assertThat(shown(page, "copy of LATER")).isVisible();
        assertThat(input).hasValue("mine too");

        ann.run(grid -> grid.getEditor().cancel());
        assertThat(page.getByText("theirs", new Page.GetByTextOptions().setExact(true)))
                .isVisible();
    }

    @Test
    void theCellInUseFollowsItsRowOnceTheFocusHasLeft() {
        Visitor<Grid<Row>> ann = show(this::grid);
        Page page = ann.page();
        ann.run(grid -> grid.addComponentColumn(row -> {
                    TextField field = new TextField(null, row.getName(), "");
                    field.setAriaLabel("Name of " + row.getId());
                    return field;
                })
                .setHeader("Edit"));
        Locator input = page.locator("input[aria-label='Name of 1']");
        input.fill("mine");
        ann.settle();

        change(ann, 1, "theirs");
        assertThat(shown(page, "copy of THEIRS")).isVisible();
        page.keyboard().type(" too");
        assertThat(input).hasValue("mine too");

        input.blur();
        assertThat(input).hasValue("theirs");
    }

    @Test
    void aComboBoxAndAVirtualListFollowToo() {
        Visitor<Div> ann = show(() -> {
            ComboBox<Row> box = new ComboBox<>("Pick");
            box.setItemLabelGenerator(
                    row -> "option " + row.getId() + " " + row.getName().replace("row ", ""));
            Bind.query(box, Row::getId, page -> find(page.getFilter().orElse(""), page))
                    .refreshOn(Row.class);
            VirtualList<Row> list = new VirtualList<>();
            list.setRenderer(new ComponentRenderer<>(row -> new Div("listed " + row.getName())));
            Bind.query(list, Row::getId, page -> find(text.get(), page)).refreshOn(Row.class);
            return new Div(box, list);
        });
        Page page = ann.page();
        Locator pick = page.getByRole(AriaRole.COMBOBOX);
        page.locator("vaadin-virtual-list").evaluate("list => list.scrollToIndex(120)");
        assertThat(shown(page, "listed row 121.")).isInViewport();
        change(ann, 121, "renamed");
        assertThat(shown(page, "listed renamed")).isInViewport();
        text.set("row 7");
        assertThat(shown(page, "listed row 7.")).isInViewport();

        pick.pressSequentially("w 1999");
        assertThat(shown(page, "option 1999 ")).isVisible();
        change(ann, 5000, "row 1999 again");
        shown(page, "option 5000 ").click();
        ann.settle();

        down = true;
        pick.click();
        assertThat(shown(page, "The list could not be loaded.")).isVisible();
        page.keyboard().press("Escape");
        down = false;
        pick.click();
        assertThat(shown(page, "option 3 ")).isVisible();
        assertThat(shown(page, "The list could not be loaded.")).isHidden();
        assertThat(pick).hasValue("option 5000 1999 again");
    }
}
