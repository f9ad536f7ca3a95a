package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class InvoicesTest extends BrowserTest {
    private static final String SCROLL_TOP = "grid => grid.$.table.scrollTop";
    private static final String NEWEST = "/invoices?id=100000";

    private static Locator input(Page page, String label) {
        return page.locator(".invoice")
                .getByLabel(label, new Locator.GetByLabelOptions().setExact(true))
                .and(page.locator("input"));
    }

    private static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private static void save(Page page) {
        button(page, "Save").click();
        assertThat(page.locator("vaadin-notification-card").last()).containsText("saved");
    }

    private static void choose(Page page, String number) {
        page.locator("vaadin-grid")
                .getByText(number, new Locator.GetByTextOptions().setExact(true))
                .click();
        assertThat(page.locator(".invoice h2")).hasText("Invoice " + number);
        assertThat(page.locator("vaadin-grid tr[aria-selected=true]")).hasCount(1);
    }

    private static void assertValues(Locator inputs, String... values) {
        assertThat(inputs).hasCount(values.length);
        for (int i = 0; i < values.length; i++) {
            assertThat(inputs.nth(i)).hasValue(values[i]);
        }
    }

    // Each leaves their last field only by clicking Save, so its value travels with the click.
    private static void editDifferentPartsAndSave(Page first, Page second) {
        input(first, "Street").fill("14 Rye Lane");
        input(first, "Price (€)").first().fill("9.90");
        button(first, "Add line").click();
        input(first, "Product").nth(3).fill("Sugar");
        input(first, "Price (€)").nth(3).fill("2");

        button(second, "Remove line").nth(1).click();
        assertThat(second.locator(".invoice-total")).hasText("Total 154.00 €");
        input(second, "City").fill("Pori");
        input(second, "Quantity").first().fill("20");

        save(first);
        save(second);
    }

    private static void assertHasBothUsersEdits(Page page) {
        assertThat(input(page, "Customer")).hasValue("Example Bakery");
        assertThat(input(page, "Street")).hasValue("14 Rye Lane");
        assertThat(input(page, "City")).hasValue("Pori");
        assertValues(input(page, "Product"), "Filter coffee", "Paper cups", "Sugar");
        assertValues(input(page, "Quantity"), "20", "500", "1");
        assertValues(input(page, "Price (€)"), "9.90", "0.08", "2.00");
        assertThat(page.locator("vaadin-grid").getByText("240.00 €")).isVisible();
    }

    @Test
    void editsOfDifferentPartsAreBothThereAfterACrash() throws IOException {
        DemoProcess demo = startDemo();
        Page first = open(demo, NEWEST);
        Page second = open(demo, NEWEST);
        editDifferentPartsAndSave(first, second);
        assertHasBothUsersEdits(second);
        first.close();
        second.close();

        demo.kill();
        demo.restart();

        assertHasBothUsersEdits(open(demo, NEWEST));
    }

    @Test
    void twoDemosOnOnePostgresShareTheirInvoicesAndASaveOnOneShowsOnTheOther() throws IOException {
        EmbeddedPostgres postgres = stopAfterPages(Postgres.start());
        String[] arguments = Stream.concat(
                        Stream.of(Postgres.demoArguments(postgres)), Stream.of("--demo.invoices=100000"))
                .toArray(String[]::new);
        CompletableFuture<DemoProcess> other = CompletableFuture.supplyAsync(() -> DemoProcess.start(arguments));
        Page first = open(startDemo(arguments), NEWEST);
        Page second = open(stopAfterPages(other.join()), NEWEST);

        editDifferentPartsAndSave(first, second);

        assertHasBothUsersEdits(visit(first, first.url()));

        Locator grid = second.locator("vaadin-grid");
        assertThat(grid).hasJSProperty("size", 100_000);
        grid.evaluate("grid => grid.scrollToIndex(50000)");
        choose(second, "49998");
        Object scrolled = grid.evaluate(SCROLL_TOP);
        visit(first, first.url().replace("100000", "49997"));
        input(first, "Quantity").fill("1000");
        input(first, "Quantity").blur();
        Pages.awaitIdle(first);
        first.evaluate("addEventListener('click', () => window.clickedAt = Date.now(), true)");
        second.evaluate("""
                new MutationObserver(() => {
                  if (document.querySelector('vaadin-grid').textContent.includes('9,500.00')) window.shownAt ??= Date.now();
                }).observe(document.body, {subtree: true, childList: true, characterData: true})""");

        save(first);

        assertThat(grid.getByText("9,500.00 €")).isVisible();
        System.out.println("From the click on one node to the row on the other: "
                + second.evaluate("at => window.shownAt - at", first.evaluate("window.clickedAt")) + " ms");
        Assertions.assertThat(grid.evaluate(SCROLL_TOP)).isEqualTo(scrolled);
        assertThat(grid.locator("tr[aria-selected=true]")).hasAttribute("aria-rowindex", "50004");
    }

    @Test
    void theFilterAndTheOpenInvoiceAreInTheAddress() {
        Page page = open("/invoices?text=MOTORS&id=99997");
        Locator grid = page.locator("vaadin-grid");
        assertThat(grid).hasJSProperty("size", 100);
        assertThat(page.locator(".invoice h2")).hasText("Invoice 99997");
        Pages.screenshots(page, "invoices-filtered");

        choose(page, "99993");
        assertThat(page).hasURL(demo().url("/invoices?text=MOTORS&id=99993"));
        page.getByLabel("Filter").fill("99777");
        assertThat(grid).hasJSProperty("size", 1);
        assertThat(page).hasURL(demo().url("/invoices?text=99777&id=99993"));

        input(page, "City").fill("Pori");
        input(page, "City").blur();
        page.evaluate("history.back()");
        button(page, "Keep editing").click();
        assertThat(page).hasURL(demo().url("/invoices?text=MOTORS&id=99993"));
        assertThat(page.getByLabel("Filter")).hasValue("MOTORS");
        assertThat(input(page, "City")).hasValue("Pori");
    }

    @Test
    void theSecondToChangeAValueIsAskedAndMayKeepTheirOwn() {
        Page second = meetInTheNote("99999");
        Pages.inEveryLook(second, look -> {
            if (Pages.isForAxe(look)) {
                Pages.assertAccessible(second);
            }
            Pages.assertNoHorizontalOverflow(second);
            Pages.screenshot(second, "invoices-conflict-" + look);
        });

        button(second, "Keep my changes").click();
        save(second);

        assertStored("99999", "Knock twice");
    }

    @Test
    void theSecondToChangeAValueMayTakeTheOthers() {
        Page second = meetInTheNote("99998");

        button(second, "Use their changes").click();
        assertThat(input(second, "Note")).hasValue("Ring the bell");
        save(second);

        assertStored("99998", "Ring the bell");
    }

    @Test
    void leavingWithUnsavedEditsAsksFirst() {
        Page page = open(NEWEST);
        input(page, "City").fill("Pori");
        Locator hooks = page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Hooks"));

        hooks.click();
        button(page, "Keep editing").click();
        assertThat(button(page, "Keep editing")).isHidden();
        assertThat(input(page, "City")).hasValue("Pori");

        // The filter's text travels with the click, and its address must not be put on the next page.
        page.getByLabel("Filter").fill("bakery");
        hooks.click();
        button(page, "Discard").click();
        assertThat(page.locator("main h1")).hasText("Hooks");
        Pages.awaitIdle(page);
        page.evaluate("new Promise(done => setTimeout(done, 500))");
        assertThat(page).hasURL(demo().url("/hooks"));
    }

    /** Returns the page of the second user to save. */
    private Page meetInTheNote(String number) {
        Page first = open("/invoices");
        Page second = open("/invoices");
        choose(first, number);
        choose(second, number);
        input(first, "Street").fill("1 New Street");
        input(first, "Note").fill("Ring the bell");
        input(second, "Quantity").first().fill("33");
        input(second, "Note").fill("Knock twice");

        save(first);
        button(second, "Save").click();

        assertThat(second.locator(".invoice-messages")).containsText("Ring the bell");
        assertThat(input(second, "Note")).hasValue("Knock twice");
        return second;
    }

    private void assertStored(String number, String note) {
        Page page = open("/invoices");
        choose(page, number);
        assertThat(input(page, "Note")).hasValue(note);
        assertThat(input(page, "Street")).hasValue("1 New Street");
        assertThat(input(page, "Quantity").first()).hasValue("33");
    }
}
