package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class LargeFormTest extends BrowserTest {

    private static Locator bin(Page page, int aisle, int bin) {
        return page.locator("input[aria-label='Aisle %d, bin %d']".formatted(aisle, bin));
    }

    @Test
    void aKeystrokeIsAnsweredWithOnlyItsFieldAndTheSummary() {
        Page page = open("/large-form");
        Locator summary = page.locator(".large-form-summary");
        assertThat(page.locator(".large-form-aisles input")).hasCount(5000);
        Locator field = bin(page, 1, 1);
        field.press("End");

        String answer = page.waitForResponse(response -> response.url().contains("v-r=uidl"), () -> field.press("3"))
                .text();

        assertThat(summary).containsText("1 changed");
        assertThat(summary.getByText("Save")).isEnabled();
        Assertions.assertThat(answer).contains("1 changed").hasSizeLessThan(2000);
    }

    @Test
    void anErrorBlocksSaveAndTheSummaryLeadsBackToIt() {
        Page page = open("/large-form");
        Locator summary = page.locator(".large-form-summary");
        Locator aisle = page.locator("summary:text-is('Aisle 50')");
        Locator field = bin(page, 50, 100);
        aisle.press("Enter");
        field.fill("1000");
        field.press("Tab");
        assertThat(field).hasAttribute("aria-invalid", "true");
        assertThat(summary.getByText("Save")).isDisabled();
        Pages.screenshots(page, "large-form-error");
        aisle.press("Enter");
        Pages.awaitIdle(page);

        summary.getByText("Aisle 50, bin 100: From 0 to 999").click();
        assertThat(field).isFocused();
        field.fill("999");
        summary.getByText("Save").click();

        assertThat(summary).containsText("0 changed");
        assertThat(field).hasValue("999");
    }
}
