package org.vaadin.addons.flowstate.browser.shipping;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.vaadin.addons.flowstate.browser.Pages;

/** One tab that shows the notes of {@code src/it/spring}, and its entry in localStorage. */
record NotesPage(Page page, String key) {
    NotesPage loaded() {
        assertThat(label("loaded")).hasText("true");
        Pages.awaitIdle(page);
        return this;
    }

    NotesPage reload() {
        page.reload();
        return loaded();
    }

    Locator label(String id) {
        return page.locator("#" + id);
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void type(Locator field, String text) {
        field.fill(text);
        field.press("Enter");
        Pages.awaitIdle(page);
    }

    /** Sets the theme, and waits until it is stored. */
    void saveTheme(String theme) {
        type(field("Theme"), theme);
        awaitStored(theme);
    }

    void assertTheme(String theme) {
        assertThat(field("Theme")).hasValue(theme);
    }

    void assertNotes(String... texts) {
        assertThat(field("Note")).hasCount(texts.length);
        for (int i = 0; i < texts.length; i++) {
            assertThat(field("Note").nth(i)).hasValue(texts[i]);
        }
    }

    String stored() {
        return stored("");
    }

    String stored(String suffix) {
        return (String) page.evaluate("key => localStorage.getItem(key)", key + suffix);
    }

    void store(String text) {
        page.evaluate("([key, text]) => localStorage.setItem(key, text)", List.of(key, text));
    }

    void awaitStored(String part) {
        page.waitForFunction("([key, part]) => localStorage.getItem(key)?.includes(part)", List.of(key, part));
        Pages.awaitIdle(page);
    }

    /** Collects the bodies of the requests that this tab makes from now on. */
    List<String> requests() {
        List<String> bodies = new ArrayList<>();
        page.onRequest(request -> bodies.add(Objects.toString(request.postData(), "")));
        return bodies;
    }
}
