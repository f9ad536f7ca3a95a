package org.vaadin.addons.flowstate.browser.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.KeyModifier;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Pages;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;

/** What was typed counts, and a click arrives, however the user goes on from a field. */
class GoingOnTest extends BrowserTest {
    record Note(String title, String text, Integer count, LocalDate day, String town) {}

    private static final Note EMPTY = new Note(null, null, null, null, null);

    private final List<Note> saved = new CopyOnWriteArrayList<>();

    private Div editor(Rules<Note> rules) {
        Form<Note> form = Form.of(EMPTY, rules);
        Button save = new Button("Save", click -> form.submit(saved::add));
        save.addClickShortcut(Key.KEY_S, KeyModifier.CONTROL);
        save.addClickShortcut(Key.F2);
        save.addClickShortcut(Key.KEY_A, KeyModifier.ALT);
        save.addClickShortcut(Key.PAGE_DOWN);
        TextField title = new TextField("Title");
        title.setAutoselect(true);
        ComboBox<String> town = new ComboBox<>("Town", "Oslo", "Rome");
        Div view = new Div(
                new Div(form.field(title, Note::title)),
                new Div(new Button("Cancel", click -> saved.add(EMPTY))),
                form.field(new TextArea("Text"), Note::text),
                form.field(new IntegerField("Count"), Note::count),
                form.field(new DatePicker("Day"), Note::day),
                form.field(town, Note::town),
                save);
        form.confirmLeaving(view);
        return view;
    }

    private Visitor<Div> editor() {
        return show(() -> editor(Rules.of(r -> {})));
    }

    private static Locator input(Page page, String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .first();
    }

    @Test
    void aShortcutSavesWhatWasJustTyped() {
        Visitor<Div> ann = editor();
        for (String entry : List.of("Title:Tea", "Text:Hot", "Count:7", "Day:1/2/2020", "Town:Rome")) {
            input(ann.page(), entry.substring(0, entry.indexOf(':'))).focus();
            ann.page().keyboard().type(entry.substring(entry.indexOf(':') + 1));
            ann.settle();
            ann.page().keyboard().press(saved.size() % 2 == 0 ? "Control+s" : "F2");
            ann.settle();
        }

        LocalDate day = LocalDate.of(2020, 1, 2);
        assertThat(saved)
                .containsExactly(
                        new Note("Tea", null, null, null, null),
                        new Note("Tea", "Hot", null, null, null),
                        new Note("Tea", "Hot", 7, null, null),
                        new Note("Tea", "Hot", 7, day, null),
                        new Note("Tea", "Hot", 7, day, "Rome"));

        input(ann.page(), "Title").selectText();
        for (String key : List.of("Alt+a", "PageDown")) {
            ann.page().keyboard().type("x");
            ann.page().keyboard().press(key);
            ann.settle();
        }
        assertThat(saved).extracting(Note::title).endsWith("x", "xx");
    }

    @Test
    void aClickArrivesThoughAnErrorMovesItsButton() {
        Page page = show(() -> editor(Rules.of(
                        r -> r.at(Note::title).required("Enter a title, which is needed to find the note again"))))
                .page();
        var box = page.getByText("Cancel").boundingBox();
        input(page, "Title").focus();

        page.mouse().move(box.x + 10, box.y + 3);
        page.mouse().down();
        await().pollInSameThread().until(() -> page.getByText("Cancel").boundingBox().y > box.y + 10);
        page.mouse().up();
        Pages.awaitIdle(page);
        assertThat(saved).hasSize(1);

        input(page, "Title").focus();
        page.getByText("Cancel").hover();
        page.mouse().down();
        page.mouse().move(600, 600, new com.microsoft.playwright.Mouse.MoveOptions().setSteps(5));
        page.mouse().up();
        Pages.awaitIdle(page);
        assertThat(saved).as("after dragging away").hasSize(1);
    }

    @Test
    void closingThePageAsksWhileTheCursorIsStillInTheField() {
        Page page = editor().page();
        String asks = "() => !window.dispatchEvent(new Event('beforeunload', {cancelable: true}))";
        input(page, "Title").focus();
        assertThat(page.evaluate(asks)).isEqualTo(false);

        page.keyboard().type("T");
        assertThat(page.evaluate(asks)).isEqualTo(true);

        page.keyboard().press("Backspace");
        assertThat(page.evaluate(asks)).isEqualTo(false);
    }

    @Test
    void backAsksWhileTheCursorIsStillInTheField() {
        Visitor<Div> ann = editor();
        Page page = ann.page();
        ann.run(view -> view.getUI().orElseThrow().navigate("view/1000000"));
        page.waitForURL("**/1000000");
        input(page, "Title").focus();
        page.keyboard().type("Tea");

        page.evaluate("history.back()");

        page.getByText("Stay").click();
        assertThat(input(page, "Title")).hasValue("Tea");
    }

    @Test
    void escapeAsksBeforeItClosesADialogWithEdits() {
        Page page = show(() -> new Div(new Button("Open", click -> {
                    Dialog dialog = new Dialog(editor(Rules.of(r -> {})));
                    dialog.open();
                })))
                .page();
        page.getByText("Open").click();
        input(page, "Title").focus();
        page.keyboard().press("Escape");
        assertThat(input(page, "Title")).isHidden();

        page.getByText("Open").click();
        input(page, "Title").focus();
        page.keyboard().type("Tea");
        page.keyboard().press("Escape");
        page.getByText("Stay").click();
        assertThat(page.getByText("Stay")).isHidden();
        assertThat(input(page, "Title")).hasValue("Tea");

        page.mouse().click(2, 2);
        page.getByText("Leave", new Page.GetByTextOptions().setExact(true)).click();
        assertThat(input(page, "Title")).isHidden();
    }
}
