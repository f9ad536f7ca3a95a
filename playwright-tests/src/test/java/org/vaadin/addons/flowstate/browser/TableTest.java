package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class TableTest extends BrowserTest {

    private static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    /** Writes, cell updates and pushes a second, all from one moment. */
    private static List<Integer> meter(Page page) {
        return page.locator(".table-meter .figure").allTextContents().stream()
                .map(text -> Integer.valueOf(text.replace(",", "")))
                .toList();
    }

    @Test
    void atTheTopRateWritesShareFewPushesAndTheControlsStillAnswer() {
        Page page = open("/table");
        assertThat(page.locator(".table-cells span")).hasCount(2500);
        page.locator("main vaadin-select").click();
        page.getByRole(AriaRole.OPTION, new Page.GetByRoleOptions().setName("100 × 100"))
                .click();
        page.waitForCondition(() -> page.locator(".table-cells span").count() == 10_000);
        page.getByLabel("Writes a second").fill("50000");
        page.getByLabel("Writes a second").press("Tab");

        button(page, "Start").press("Enter");
        List<Integer> rates = await().pollInSameThread()
                .until(() -> meter(page), now -> now.get(0) > now.get(1) && now.get(1) > 100 && now.get(2) > 0);

        Assertions.assertThat(rates.get(2)).isLessThanOrEqualTo(12);
        Assertions.assertThat(page.locator(".table-cells span:not([style*='--count: 0;'])")
                        .count())
                .isBetween(100, 9999);
        button(page, "Stop").click();
        button(page, "Start").waitFor();
        page.waitForCondition(() -> meter(page).equals(List.of(0, 0, 0)));
        Pages.screenshots(page, "table-written");
    }

    @Test
    void closingTheTabStopsItsWriter() {
        Page watcher = open("/table");
        Page leaver = open("/table");
        button(leaver, "Start").click();
        watcher.getByText("Writers on this server: 1 of 3").waitFor();

        leaver.navigate("about:blank");

        watcher.getByText("Writers on this server: 0 of 3").waitFor();
    }

    @Test
    void aLargePageTooManyIsRefusedUntilAnotherCloses() {
        DemoProcess demo = startDemo("--demo.large-pages=1");
        Page first = open(demo, "/table");
        Page second = open(demo, "/large-form");
        assertThat(second.locator("main").getByRole(AriaRole.ALERT)).containsText("all are in use");
        assertThat(second.locator("main input")).hasCount(0);

        first.locator("vaadin-side-nav-item:has-text('Task board')").click();
        first.locator(".table-cells").waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        button(second, "Try again").click();

        second.locator(".large-form-aisles").waitFor();
    }

    @Test
    void aLargePageWhoseTimeIsUpClosesAndGivesUpItsSeat() {
        DemoProcess demo = startDemo("--demo.large-pages=1", "--demo.large-page-stay=5s");
        Page page = open(demo, "/table");
        page.getByText("to make room for others").waitFor();
        assertThat(page.locator(".table-cells")).hasCount(0);

        button(page, "Try again").click();

        page.locator(".table-cells").waitFor();
    }
}
