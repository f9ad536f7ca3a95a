package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OrderFormTest extends BrowserTest {
    private Page page;

    @BeforeEach
    void openTheForm() {
        page = open("/order");
    }

    private Locator field(String label) {
        return page.locator(".order :is(vaadin-text-field, vaadin-integer-field, vaadin-date-picker)")
                .filter(new Locator.FilterOptions().setHas(page.locator("label:text-is('" + label + "')")));
    }

    private Locator input(String label) {
        return field(label).locator("input");
    }

    private Locator error(String label) {
        return field(label).locator("[slot=error-message]");
    }

    private void enter(String label, String text) {
        input(label).last().fill(text);
        input(label).last().press("Enter");
        input(label).last().blur();
        Pages.awaitIdle(page);
    }

    private void show(String tab) {
        page.locator(".order vaadin-tab", new Page.LocatorOptions().setHasText(tab))
                .click();
    }

    private Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private void fillIn() {
        enter("Name", "Ann");
        enter("Email", "ann@example.com");
        show("Delivery");
        enter("Street", "Main 1");
        enter("Postcode", "20100");
        enter("City", "Turku");
        show("Lines");
        enter("Product", "Tea");
        enter("Price (€)", " 1,234.5 ");
        assertThat(page.getByText("Ready to place", new Page.GetByTextOptions().setExact(true)))
                .isVisible();
    }

    @Test
    void junkInADatePickerBlocksTheOrderUntilItIsErased() {
        fillIn();
        show("Delivery");
        enter("Earliest day", "junk");
        assertThat(error("Earliest day")).hasText("Enter a valid value");
        show("Payment");
        button("Place order").click();
        assertThat(input("Earliest day")).isFocused();
        assertThat(page.locator("vaadin-notification-card")).hasCount(0);

        enter("Earliest day", "");
        page.keyboard().press("Escape");
        assertThat(error("Earliest day")).isHidden();
        button("Place order").click();
        assertThat(page.locator("vaadin-notification-card")).hasText("Order placed for Ann");
    }

    @Test
    void twelveDigitsLeaveTheModelAloneAndGoWhenAnotherRecordIsLoaded() {
        show("Lines");
        enter("Price (€)", "2.50");
        enter("Quantity", "4");
        enter("Quantity", "123456789012");
        assertThat(error("Quantity")).hasText("Enter a valid value");
        assertThat(page.locator(".order-total")).hasText("Total 10.00 €");
        enter("Quantity", "");
        assertThat(error("Quantity")).hasText("How many?");
        // The field's value is empty before and after, so it fires no change.
        enter("Quantity", "123456789012");
        assertThat(error("Quantity")).hasText("Enter a valid value");
        show("Delivery");
        enter("Latest day", "junk");
        assertThat(error("Latest day")).isVisible();

        button("Start over").click();
        assertThat(page.locator(".order .badge:visible")).hasCount(0);
        show("Delivery");
        assertThat(input("Latest day")).hasValue("");
        show("Lines");
        assertThat(input("Quantity")).hasValue("1");
        assertThat(error("Quantity")).isHidden();
    }

    @Test
    void anErrorStaysWhenItsFieldIsFocusedAndLeft() {
        enter("Email", "nope");
        for (String label : List.of("Email", "Name", "Email")) {
            input(label).focus();
            input(label).blur();
            Pages.awaitIdle(page);
        }
        assertThat(error("Email")).hasText("Not an email address");
        assertThat(input("Email")).hasAttribute("aria-invalid", "true");
        assertThat(error("Name")).hasText("Enter a name");
    }

    @Test
    void errorsAndWarningsMoveWithTheirLine() {
        show("Lines");
        enter("Quantity", "0");
        button("Add line").click();
        assertThat(field("Quantity")).hasCount(2);
        enter("Product", "Tea");
        enter("Quantity", "500");
        enter("Price (€)", "2.50");
        button("Move up").last().click();
        assertThat(field("Quantity").first().locator("[slot=helper]")).hasText("That is a lot");
        assertThat(error("Quantity").last()).hasText("At least 1");

        button("Place order").click();
        assertThat(input("Name")).isFocused();
        button("Quantity: At least 1").click();
        assertThat(input("Quantity").last()).isFocused();
        Pages.inEveryLook(page, look -> {
            Pages.screenshot(page, "order-errors-" + look);
            Pages.assertAccessible(page);
            Pages.assertNoHorizontalOverflow(page);
        });
    }
}
