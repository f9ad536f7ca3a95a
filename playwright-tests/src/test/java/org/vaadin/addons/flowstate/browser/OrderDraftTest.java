package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The order's draft is a tab store, and is also kept in sessionStorage. */
class OrderDraftTest extends BrowserTest {
    /** Leaves the tab scope to keep the draft by itself. */
    private static final String NO_STORAGE = """
            const read = Storage.prototype.getItem;
            Storage.prototype.getItem = function (key) {
              if (key.startsWith('flowstate:')) throw new DOMException('Denied', 'SecurityError');
              return read.call(this, key);
            };""";

    static Locator input(Page page, String label) {
        return page.locator("vaadin-text-field:has(label:text-is('" + label + "')) input");
    }

    static void enter(Locator input, String text) {
        input.fill(text);
        input.press("Enter");
        input.blur();
        Pages.awaitIdle(input.page());
    }

    private static void assertName(Page page, String name) {
        Pages.awaitIdle(page);
        assertThat(input(page, "Name")).hasValue(name);
    }

    @Test
    void eachTabKeepsItsOwnDraftThroughReloadsAndADuplicateStartsAfresh() {
        Page first = newPage();
        first.context().addInitScript(NO_STORAGE);
        visit(first, demo().url("/order"));
        enter(input(first, "Name"), "First");
        first.reload();
        assertName(first, "First");

        Page second = openTab(first);
        Page duplicate = first.context().newPage();
        duplicate.addInitScript("window.name ||= '" + first.evaluate("window.name") + "'");
        visit(duplicate, first.url());
        assertName(second, "");
        assertName(duplicate, "");
        enter(input(second, "Name"), "Second");
        enter(input(duplicate, "Name"), "Duplicate");

        for (int round = 0; round < 2; round++) {
            Map.of(first, "First", second, "Second", duplicate, "Duplicate").forEach((tab, name) -> {
                tab.reload();
                assertName(tab, name);
            });
        }
    }

    @Test
    void theDraftOutlivesItsSessionAndStaysInItsTab() {
        Page page = open("/order");
        enter(input(page, "Name"), "Ann");
        page.waitForFunction("sessionStorage['flowstate:/order']?.includes('Ann')");
        page.navigate("about:blank");
        page.context().clearCookies();

        visit(page, demo().url("/order"));

        assertName(page, "Ann");
        assertThat(page.locator(".order [invalid]")).hasCount(0);
        assertName(openTab(page), "");

        page.getByText("Start over", new Page.GetByTextOptions().setExact(true)).click();
        page.waitForFunction("!sessionStorage['flowstate:/order']?.includes('Ann')");
    }

    @Test
    void aTabThatInheritsSessionStorageStartsWithACopyAndIsThenOnItsOwn() {
        Page page = open("/order");
        enter(input(page, "Name"), "Ann");
        page.waitForFunction("sessionStorage['flowstate:/order']?.includes('Ann')");

        Page copy = page.waitForPopup(() -> page.evaluate("void window.open(location.href)"));
        assertName(copy, "Ann");
        enter(input(copy, "Name"), "Bob");

        page.reload();
        copy.reload();
        assertName(page, "Ann");
        assertName(copy, "Bob");
    }
}
