package org.vaadin.addons.flowstate.browser.screens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import java.util.List;

/** Reads a Grid as it is drawn. */
final class GridText {
    private GridText() {}

    /** Each row from the top down, as the texts of its cells, with a star if it is selected. */
    @SuppressWarnings("unchecked")
    static List<String> rows(Page page) {
        return (List<String>) page.locator("vaadin-grid").first().evaluate("""
                (grid) => [...grid.shadowRoot.querySelectorAll('#items > tr:not([hidden])')]
                  .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
                  .map((row) => [...row.querySelectorAll('td > slot')]
                    .flatMap((slot) => slot.assignedElements())
                    .map((cell) => cell.querySelector('input')?.value ?? cell.textContent.trim())
                    .join(' ').trim() + (row.hasAttribute('selected') ? '*' : ''))""");
    }

    static void assertRows(Page page, String... expected) {
        await().pollInSameThread().untilAsserted(() -> assertThat(rows(page)).containsExactly(expected));
    }
}
