package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;

class SideBySideTest extends BrowserTest {
    @Test
    void oneClickFromTheFirstPageTwoUsersEditOneQuote() {
        Page page = open("/");
        page.getByText("See two users side by side").click();
        FrameLocator buyer = page.frameLocator("iframe[src$=Buyer]");
        FrameLocator seller = page.frameLocator("iframe[src$=Seller]");

        seller.getByText("Add line").click();
        buyer.getByLabel("Product").nth(1).fill("Ink");

        assertThat(seller.getByLabel("Product").nth(1)).hasValue("Ink");
        assertThat(buyer.getByText("11 in all")).isVisible();
        assertThat(seller.locator("vaadin-field-outline[has-active-user]")).hasCount(1);
        Pages.screenshots(page, "side-by-side-in-use");
    }
}
