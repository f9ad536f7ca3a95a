package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class HooksTest extends BrowserTest {

    private static Locator counts(Page page) {
        return page.locator(".counter .figure");
    }

    private static int clockRuns(Page page) {
        String text = page.locator(".card:has-text('Shared clock') .runs").textContent();
        return Integer.parseInt(text.replaceAll("\\D", ""));
    }

    @Test
    void theSessionCounterIsSharedByTabsAndProvidedOnesAreNot() {
        Page first = open("/hooks");
        Page second = openTab(first);

        first.getByLabel("+1 to Session").click();
        first.getByLabel("+1 to Inner provider").click();

        assertThat(counts(first)).hasText(new String[] {"1", "10", "101"});
        assertThat(counts(second)).hasText(new String[] {"1", "10", "100"});
        assertThat(second.getByText("your session counter is 1.")).isVisible();
        Assertions.assertThat(first.locator("flowstate-hook").all())
                .isNotEmpty()
                .noneMatch(Locator::isVisible);
    }

    @Test
    void aNewVisitorJoinsTheClockThatIsAlreadyRunning() {
        Page first = open("/hooks");
        int start = clockRuns(first);
        first.waitForCondition(() -> clockRuns(first) >= start + 2);

        Assertions.assertThat(clockRuns(open("/hooks"))).isGreaterThanOrEqualTo(start + 2);
    }

    @Test
    void aCardLoadsFailsAndIsRetried() {
        Locator card = open("/hooks").locator(".user:has-text('User 3')");

        assertThat(card).containsText("The directory did not answer");
        card.getByText("Retry").click();

        assertThat(card).containsText("Guest, from call 2");
    }
}
