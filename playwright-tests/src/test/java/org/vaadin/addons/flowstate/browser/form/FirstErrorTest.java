package org.vaadin.addons.flowstate.browser.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Pages;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.form.Attachment;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.form.UploadField;
import org.vaadin.addons.flowstate.state.ListState;

class FirstErrorTest extends BrowserTest {
    record Trip(String note, String town, Set<String> extras, String seat, String name) {}

    record Stop(int id, String town) {}

    record Tour(List<Stop> stops, Attachment map) {}

    private static final Rules<Trip> RULES = Rules.of(r -> {
        r.at(Trip::note).required("Write a note");
        r.at(Trip::town).required("Name a town");
        r.at(Trip::extras).required("Pick an extra");
        r.at(Trip::seat).required("Pick a seat");
        r.at(Trip::name).required("Enter a name");
    });

    private static Div view() {
        Form<Trip> form = Form.of(new Trip(null, null, null, null, null), RULES);
        TabSheet tabs = new TabSheet();
        tabs.add(
                "You",
                new Div(
                        form.field(new TextField("Name"), Trip::name),
                        form.field(new RadioButtonGroup<>("Seat", "Aisle", "Window"), Trip::seat),
                        form.field(new CheckboxGroup<>("Extras", "Meal", "Bag"), Trip::extras)));
        tabs.add(
                "Trip",
                new Div(
                        form.field(new TextField("Town"), Trip::town),
                        new Details("More", form.field(new TextField("Note"), Trip::note))));
        Button save = new Button("Save", click -> form.submit());
        save.addClickShortcut(Key.F2);
        return new Div(tabs, form.summary(), save);
    }

    @Test
    void eachSubmitLeadsToTheFirstErrorOnThePageByKeyboardAlone() {
        Page page = show(FirstErrorTest::view).page();
        for (String step : List.of("Name", "Aisle", "Meal", "Town", "Note")) {
            page.keyboard().press("F2");
            assertThat(page.getByLabel(step, new Page.GetByLabelOptions().setExact(true))
                            .and(page.locator("input")))
                    .isFocused();
            page.keyboard().type(step.equals("Aisle") || step.equals("Meal") ? " " : "x");
        }
        page.keyboard().press("F2");

        assertThat(page.locator(".flowstate-summary")).isHidden();
    }

    @Test
    void aSubmitLeadsToAnUploadAndToARowOfAGridThatWasNeverDrawn() {
        List<Stop> all = IntStream.range(0, 200)
                .mapToObj(id -> new Stop(id, id == 150 ? null : "Oslo"))
                .toList();
        Form<Tour> form = Form.of(new Tour(all, null), Rules.of(r -> {
            r.each(Tour::stops).at(Stop::town).required("Name a town");
            r.at(Tour::map).required("Add a map");
        }));
        ListState<Stop> stops = form.state().list(Tour::stops, Stop::id);
        Visitor<TabSheet> ann = show(() -> {
            Grid<Stop> grid = new Grid<>();
            grid.addComponentColumn(stop -> form.field(
                    new TextField("Stop " + stop.id()), stops.item(stop.id()).at(Stop::town)));
            Bind.items(grid, stops);
            TabSheet tabs = new TabSheet();
            tabs.add("Start", new Div());
            tabs.add("Stops", grid);
            tabs.add("Map", form.field(new UploadField("Map", 100), Tour::map));
            return tabs;
        });

        ann.run(view -> form.submit());
        assertThat(ann.page().getByLabel("Stop 150").and(ann.page().locator("input")))
                .isFocused();

        ann.run(view -> {
            stops.removeKey(150);
            form.submit();
        });
        assertThat(ann.page().locator("[slot=add-button]")).isFocused();
    }

    @Test
    void errorsReachAScreenReader() {
        Page page = show(FirstErrorTest::view).page();

        page.getByText("Save").click();

        Locator summary = page.getByRole(AriaRole.ALERT).filter(new Locator.FilterOptions().setHas(page.locator("ul")));
        assertThat(summary).containsText("Name: Enter a name");
        assertThat(summary).containsText("Town: Name a town");
        assertThat(page.locator("vaadin-text-field input").first()).hasAccessibleDescription("Enter a name");
        assertThat(page.getByRole(AriaRole.RADIOGROUP)).hasAccessibleDescription("Pick a seat");

        Pages.screenshots(page, "summary");

        summary.getByText("Write a note").press("Enter");
        assertThat(page.getByLabel("Note").and(page.locator("input"))).isFocused();
    }
}
