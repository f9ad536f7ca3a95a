package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import org.junit.jupiter.api.Test;

/** Each form of the demo is finished with keys alone: only Tab and the form itself move the focus. */
class KeyboardTest extends BrowserTest {
    private static final String IS_BEHIND =
            "target => !!(document.activeElement.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_PRECEDING)";

    private Page page;

    private void tabTo(Locator target) {
        target.waitFor();
        for (int presses = 0; !(boolean) target.evaluate("target => target.matches(':focus')"); presses++) {
            if (presses > 200) {
                throw new AssertionError("Tab does not reach " + target);
            }
            page.keyboard().press((boolean) target.evaluate(IS_BEHIND) ? "Shift+Tab" : "Tab");
        }
    }

    private static Locator input(Locator part, String label) {
        return part.getByLabel(label, new Locator.GetByLabelOptions().setExact(true))
                .and(part.locator("input, textarea"))
                .first();
    }

    private void type(Locator part, String label, String text) {
        tabTo(input(part, label));
        page.keyboard().press("ControlOrMeta+a");
        page.keyboard().type(text);
    }

    private void press(Locator part, String button) {
        tabTo(part.getByRole(
                AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(button).setExact(true)));
        page.keyboard().press("Enter");
        Pages.awaitIdle(page);
    }

    private Locator form(String path, String selector) {
        page = open(path);
        return page.locator(selector);
    }

    private void assertTold(String text) {
        assertThat(page.locator("vaadin-notification-card")).containsText(text);
    }

    @Test
    void anOrderWhoseErrorsLeadThroughItsTabs() {
        Locator order = form("/order", ".order");
        type(order, "Name", "Ann");
        type(order, "Email", "ann@example.com");
        press(order, "Place order");

        assertThat(input(order, "Street")).isFocused();
        type(order, "Street", "Main 1");
        type(order, "Postcode", "20100");
        type(order, "City", "Turku");

        press(order, "Place order");

        assertThat(input(order, "Product")).isFocused();
        type(order, "Product", "Tea");
        type(order, "Price (€)", "4.50");
        press(order, "Place order");

        assertTold("Order placed for Ann");
    }

    @Test
    void aNewInvoice() {
        Locator invoice = form("/invoices?text=nobody", ".invoice");
        type(invoice, "Customer", "Example Bakery");
        assertThat(page.getByRole(AriaRole.OPTION)).hasCount(1);
        type(invoice, "Street", "Main 1");
        type(invoice, "Postcode", "20100");
        type(invoice, "City", "Turku");
        type(invoice, "Product", "Tea");
        type(invoice, "Price (€)", "4.50");
        press(invoice, "Save");

        assertTold("saved");
    }

    @Test
    void aDraftOfTheSharedForm() {
        Locator draft = form("/shared-form", "#draft");
        type(draft, "Seats", "37");
        press(draft, "Save");

        assertThat(input(page.locator("#live"), "Seats")).hasValue("37");
    }

    @Test
    void theSavedForm() {
        Locator proposal = form("/saved-form", "main");
        type(proposal, "Title", "Links");
        type(proposal, "Summary", "Paths with types");
        press(proposal, "Send");

        assertTold("Thank you");
    }

    @Test
    void theLargeForm() {
        Locator main = form("/large-form", "main");

        type(main, "Aisle 1, bin 2", "998");
        page.keyboard().press("Tab");
        assertThat(main).containsText("1 changed");
        press(main, "Save");

        assertThat(main).containsText("0 changed");
        assertThat(input(main, "Aisle 1, bin 2")).hasValue("998");
    }
}
