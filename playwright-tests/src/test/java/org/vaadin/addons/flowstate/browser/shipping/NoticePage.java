package org.vaadin.addons.flowstate.browser.shipping;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.util.ArrayList;
import java.util.List;

/** The page that both outside projects have: a shared notice, a line from a hook, and a form to post another. */
final class NoticePage {

    final Page page;
    private final List<String> pushed = new ArrayList<>();

    /** Takes a page that is still blank, so that it sees the push connection open. */
    NoticePage(Page page) {
        this.page = page;
        page.onWebSocket(socket -> socket.onFrameReceived(frame -> pushed.add(frame.text())));
    }

    void post(String text) {
        page.getByLabel("Notice").fill(text);
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Post"))
                .click();
    }

    void assertShows(String notice, String line) {
        PlaywrightAssertions.assertThat(page.locator("h1")).hasText(notice);
        PlaywrightAssertions.assertThat(page.locator("main > p")).hasText(line);
    }

    void assertError(String message) {
        PlaywrightAssertions.assertThat(page.locator("vaadin-text-field [slot=error-message]"))
                .hasText(message);
    }

    void assertCameOverWebSocket(String text) {
        page.waitForCondition(() -> pushed.stream().anyMatch(frame -> frame.contains(text)));
    }
}
