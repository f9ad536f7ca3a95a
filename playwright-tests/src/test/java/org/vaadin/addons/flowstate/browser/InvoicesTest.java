package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class InvoicesTest extends BrowserTest {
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
        Page first = open(demo, "/invoices");
        Page second = open(demo, "/invoices");
        editDifferentPartsAndSave(first, second);
        assertHasBothUsersEdits(second);
        first.close();
        second.close();

        demo.kill();
        demo.restart();

        assertHasBothUsersEdits(open(demo, "/invoices"));
    }

    @Test
    void twoDemosThatStartTogetherOnOnePostgresShareTheirInvoices() throws IOException {
        EmbeddedPostgres postgres = stopAfterPages(EmbeddedPostgres.builder()
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setPGStartupWait(Duration.ofMinutes(1))
                .start());
        String[] arguments = {
            "--spring.profiles.active=postgres",
            "--spring.datasource.url=jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres",
            "--spring.datasource.username=postgres"
        };
        CompletableFuture<DemoProcess> other = CompletableFuture.supplyAsync(() -> DemoProcess.start(arguments));
        Page first = open(startDemo(arguments), "/invoices");
        Page second = open(stopAfterPages(other.join()), "/invoices");

        editDifferentPartsAndSave(first, second);

        assertHasBothUsersEdits(visit(first, first.url()));
    }

    @Test
    void theSecondToChangeAValueIsAskedAndMayKeepTheirOwn() {
        Page second = meetInTheNote("1003");
        Pages.inEveryLook(second, look -> {
            Pages.assertAccessible(second);
            Pages.assertNoHorizontalOverflow(second);
            Pages.screenshot(second, "invoices-conflict-" + look);
        });

        button(second, "Keep my changes").click();
        save(second);

        assertStored("1003", "Knock twice");
    }

    @Test
    void theSecondToChangeAValueMayTakeTheOthers() {
        Page second = meetInTheNote("1002");

        button(second, "Use their changes").click();
        assertThat(input(second, "Note")).hasValue("Ring the bell");
        save(second);

        assertStored("1002", "Ring the bell");
    }

    @Test
    void leavingWithUnsavedEditsAsksFirst() {
        Page page = open("/invoices");
        input(page, "City").fill("Pori");
        Locator hooks = page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Hooks"));

        hooks.click();
        button(page, "Keep editing").click();
        assertThat(button(page, "Keep editing")).isHidden();
        assertThat(input(page, "City")).hasValue("Pori");

        hooks.click();
        button(page, "Discard").click();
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
