package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class PluginsPageTest extends BrowserTest {

    /** Stands in for the extension, with the methods that it documents. */
    private static final String EXTENSION = """
            window.seen = [];
            window.__REDUX_DEVTOOLS_EXTENSION__ = {
              connect: ({ name }) => ({
                init: (state) => seen.push({ name, type: 'init', state }),
                send: (action, state) => seen.push({ name, type: action.type, state }),
                error: (text) => seen.push({ name, type: 'error', text }),
                subscribe: (listener) => { window.monitor = listener; },
                unsubscribe: () => {},
              }),
            };""";

    private static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private static void press(Page page, String... names) {
        for (String name : names) {
            button(page, name).click();
            Pages.awaitIdle(page);
        }
    }

    private static Locator total(Page page) {
        return page.locator(".plugins .figure");
    }

    private static void upload(Page page, byte[] file) {
        page.waitForFileChooser(() -> button(page, "Import").click())
                .setFiles(new FilePayload("cart.json", "application/json", file));
    }

    @Test
    void theInspectorFollowsTheCartAndTravelsInTime() {
        Page page = open("/plugins");
        press(page, "Add coffee", "Add tea", "One Tea more", "Add cinnamon bun", "Undo");
        Locator entries = page.locator(".fi-timeline li");

        assertThat(total(page)).hasText("€9.10");
        assertThat(entries).hasCount(5);
        assertThat(entries.nth(2)).containsText("lines[product=TEA].quantity: 1 -> 2");
        assertThat(page.locator(".fi-stores tr:has-text('cart-total') td").last())
                .hasText("6");
        button(page, "1").press("Enter");
        assertThat(page.locator(".fi-tree")).containsText("quantity2");
        assertThat(button(page, "1")).isFocused();
        Pages.screenshots(page, "plugins-filled");
        Pages.assertAccessible(page);

        button(page, "After").last().click();
        assertThat(total(page)).hasText("€3.50");
        assertThat(entries).hasCount(5);
        press(page, "cart-total");
        assertThat(page.locator(".fi-tree")).containsText("350");
    }

    @Test
    void anotherTabIsPushedAndAnotherVisitorIsNot() {
        Page page = open("/plugins");
        Page tab = openTab(page);
        Page stranger = open("/plugins");

        press(page, "Add tea");
        press(stranger, "Add coffee");

        assertThat(tab.locator(".fi-timeline li")).containsText("TEA");
        assertThat(stranger.locator(".fi-timeline li")).containsText("COFFEE");
        assertThat(stranger.locator(".flowstate-inspector")).not().containsText("TEA");
    }

    @Test
    void anExportComesBackAfterAnEditorHasSavedItAndABadFileChangesNothing() throws IOException {
        Page page = open("/plugins");
        press(page, "Add tea");
        String exported = Files.readString(page.waitForDownload(
                        () -> page.getByText("Export", new Page.GetByTextOptions().setExact(true))
                                .click())
                .path());
        Locator status = page.locator(".fi-status");

        upload(
                page,
                exported.replace("\"quantity\" : 1", "\"quantity\" : 3")
                        .replace("\n", "\r\n")
                        .getBytes(UTF_16));
        assertThat(total(page)).hasText("€8.40");
        assertThat(status).hasText("Imported.");

        upload(page, exported.replace("\"quantity\" : 1", "\"quantity\" : 50").getBytes(UTF_8));
        assertThat(status).containsText("You can order 1 to 9 of each.");
        upload(page, exported.substring(0, 60).getBytes(UTF_8));
        assertThat(status).containsText("not valid at line");
        upload(page, new byte[1_000_001]);
        assertThat(status).containsText("limit of 1 MB");
        assertThat(total(page)).hasText("€8.40");
    }

    @Test
    void inProductionModeBothToolsAreOffUnlessSwitchedOn() {
        Page page = newPage();
        page.addInitScript(EXTENSION);
        visit(page, startDemo("--flowstate.devtools=").url("/plugins"));
        press(page, "Add tea");

        assertThat(total(page)).hasText("€2.80");
        assertThat(page.locator(".flowstate-inspector")).hasCount(0);
        Assertions.assertThat(page.evaluate("seen.length")).isEqualTo(0);
    }

    @Test
    void theExtensionGetsActionsAndJumpsImportsAndResets() {
        Page page = newPage();
        page.addInitScript(EXTENSION);
        visit(page, demo().url("/plugins"));
        page.waitForFunction("seen.length === 1");
        press(page, "Add tea", "Add coffee");
        Assertions.assertThat(page.evaluate("seen.map((m) => m.name + ' ' + m.type).join()"))
                .isEqualTo("cart init,cart Add,cart Add");

        page.evaluate(
                "monitor({ type: 'DISPATCH', payload: { type: 'JUMP_TO_ACTION', actionId: 1 }, state: JSON.stringify(seen[1].state) })");
        assertThat(total(page)).hasText("€2.80");
        page.evaluate("""
                monitor({ type: 'DISPATCH', payload: { type: 'IMPORT_STATE', nextLiftedState:
                  { computedStates: [{ state: { lines: [{ product: 'BUN', quantity: 2 }] } }] } } })""");
        assertThat(total(page)).hasText("€8.40");
        page.evaluate("monitor({ type: 'DISPATCH', payload: { type: 'RESET' } })");
        assertThat(total(page)).hasText("€0.00");
        Assertions.assertThat(page.evaluate("seen.slice(3).map((m) => m.type).join()"))
                .isEqualTo("init,init");
    }
}
