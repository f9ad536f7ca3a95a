package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThemeTest extends BrowserTest {

    static Locator picker(Page page) {
        return page.locator(".shell-theme vaadin-select-value-button");
    }

    static void choose(Page page, String theme) {
        picker(page).click();
        page.getByRole(AriaRole.OPTION, new Page.GetByRoleOptions().setName(theme))
                .click();
    }

    static void assertScheme(Page page, String scheme) {
        assertThat(page.locator("html")).hasCSS("color-scheme", scheme);
    }

    @Test
    void theThemeIsTheSystemsUntilChosenByKeyboardAndFollowsAcrossTabs() {
        Page first = open("/");
        Page second = openTab(first);
        Page stranger = open("/");
        assertScheme(first, "light dark");

        picker(first).press("Enter");
        assertThat(first.getByRole(AriaRole.OPTION, new Page.GetByRoleOptions().setName("System")))
                .isFocused();
        first.keyboard().press("End");
        first.keyboard().press("Enter");

        assertScheme(first, "dark");
        assertScheme(second, "dark");
        assertThat(picker(second)).hasText("Dark");
        assertScheme(stranger, "light dark");
        Pages.screenshots(second, "theme-chosen");

        choose(second, "System");
        assertScheme(first, "light dark");
    }

    @Test
    void aChosenThemeIsThereFromTheFirstFrameOfANewSession() {
        Page first = open("/");
        choose(first, "Dark");
        first.waitForFunction("localStorage['flowstate:/theme']?.includes('DARK')");
        first.context().clearCookies();
        Page later = first.context().newPage();
        later.addInitScript("""
                window.schemes = new Set();
                const note = () => document.body && schemes.add(getComputedStyle(document.documentElement).colorScheme);
                new MutationObserver(note).observe(document, { subtree: true, childList: true, attributeFilter: ['style'] });""");

        visit(later, first.url());

        assertThat(picker(later)).hasText("Dark");
        assertThat(later.evaluate("[...schemes]")).isEqualTo(List.of("dark"));
    }
}
