package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class EveryPageTest extends BrowserTest {

    /** {@code -Dpage=/order} narrows the test to one page. */
    private static final String ONLY = System.getProperty("page");

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void everyPageIsAccessibleAndFitsItsWindowInEveryLook() {
        Page page = open("/");
        Locator items = page.locator("vaadin-side-nav-item");
        assertThat(items.first()).isVisible();

        SoftAssertions softly = new SoftAssertions();
        int visited = 0;
        for (Locator item : items.all()) {
            String path = URI.create((String) item.getByRole(AriaRole.LINK).evaluate("link => link.href"))
                    .getPath();
            if (ONLY == null || ONLY.equals(path)) {
                item.click();
                page.waitForURL(demo().url(path));
                Pages.awaitIdle(page);
                inspect(page, path.equals("/") ? "home" : path.substring(1).replace('/', '-'), softly);
                visited++;
            }
        }
        softly.assertThat(visited).as("pages visited").isPositive();
        softly.assertAll();
    }

    @Test
    void onAPhoneTheNavigationIsBehindTheMenuButton() {
        Page page = open("/");
        Screen.PHONE.show(page);
        Locator navigation = page.locator("vaadin-side-nav");
        assertThat(navigation).not().isInViewport();

        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName("Menu").setExact(true))
                .press("Enter");

        assertThat(navigation).isInViewport();
        Pages.screenshot(page, "menu-phone");
        Pages.assertAccessible(page);
    }

    private static void inspect(Page page, String name, SoftAssertions softly) {
        Locator source = page.getByText("Source of this page", new Page.GetByTextOptions().setExact(true));
        source.click();
        assertThat(page.locator(".listing").first()).containsText("@Route");
        if (!name.equals("home")) {
            // The listing is alike on every page, and is most of what axe would go through.
            source.click();
            assertThat(page.locator(".listing").first()).isHidden();
        }

        Pages.inEveryLook(page, look -> {
            if (Pages.isForAxe(look)) {
                softly.assertThat(Pages.seriousFindings(page))
                        .as("axe-core's findings on %s, %s", name, look)
                        .isEmpty();
            }
            softly.assertThat(Pages.horizontalOverflow(page))
                    .as("horizontal overflow on %s, %s", name, look)
                    .isZero();
            Pages.screenshot(page, name + "-" + look);
        });
    }
}
