package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DurableBoardTest extends BrowserTest {

    private static void add(Page page, String title) {
        page.getByLabel("New task").fill(title);
        page.getByLabel("New task").press("Enter");
    }

    private static Locator task(Page page, String title) {
        return page.getByRole(AriaRole.CHECKBOX, new Page.GetByRoleOptions().setName(title));
    }

    @Test
    void theBoardOutlivesACrash() throws IOException {
        DemoProcess demo = startDemo();
        Page before = open(demo, "/");
        add(before, "Survive");
        assertThat(task(before, "Survive")).isVisible();
        before.close();

        demo.kill();
        demo.restart();

        assertThat(task(open(demo, "/"), "Survive")).isVisible();
    }

    @Test
    void twoDemosOnOnePostgresShowEachOthersEditsAndSayWhenItIsGone() throws IOException {
        Page left;
        try (EmbeddedPostgres postgres = Postgres.start()) {
            String[] arguments = Postgres.demoArguments(postgres);
            left = open(startDemo(arguments), "/");
            Page right = open(startDemo(arguments), "/");

            add(left, "From the left");
            task(right, "From the left").check();
            add(right, "From the right");

            assertThat(task(left, "From the left")).isChecked();
            assertThat(task(left, "From the right")).isVisible();
        }

        add(left, "Unsaved");

        assertThat(left.locator("vaadin-notification-card"))
                .containsText("database", new LocatorAssertions.ContainsTextOptions().setTimeout(30_000));
        assertThat(left.getByLabel("New task")).hasValue("Unsaved");
        assertThat(task(left, "Unsaved")).hasCount(0);
        Pages.screenshots(left, "board-outage");
    }
}
