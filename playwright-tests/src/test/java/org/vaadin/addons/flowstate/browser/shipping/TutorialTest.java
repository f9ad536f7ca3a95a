package org.vaadin.addons.flowstate.browser.shipping;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ScreenshotAnimations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Pages;
import org.vaadin.addons.flowstate.browser.ServerLog;

/** Builds {@code src/it/tutorial}, does what each step of the tutorial says to try, and takes its picture. */
class TutorialTest extends BrowserTest {
    private static final Path PICTURES = Path.of("target", "tutorial");

    private OutsideProject project;
    private Page ann;
    private Page bob;

    @Test
    void eachStepDoesWhatTheTutorialSays() throws Exception {
        project = new OutsideProject("tutorial");
        project.assertBuiltNoFrontend();
        assertThat(project.file("target/surefire-reports/com.example.InvoicesViewTest.txt"))
                .content()
                .contains("Tests run: 1, Failures: 0, Errors: 0");
        Command server = stopAfterPages(project.start("Started Application"));
        Files.createDirectories(PICTURES);
        allowError("favicon.ico");
        ann = newPage();
        bob = newPage();

        store();
        form();
        entity();
        list();
        address();
        presence();

        assertThat(ServerLog.errors(server.output())).isEmpty();
    }

    private void store() throws IOException {
        open("/notice", 200);
        enter(ann, "Notice", "Invoices go out today");
        click(ann, "0 likes");
        assertThat(bob.locator("h2")).hasText("Invoices go out today");
        assertThat(bob.locator("vaadin-button")).hasText("1 likes");
        keep(bob, "store");
    }

    private void form() throws IOException {
        open("/company", 320);
        enter(ann, "Email", "tea");
        click(ann, "Save");
        assertThat(ann.locator(".flowstate-summary")).containsText("Not an email");
        keep(ann, "form");
        enter(ann, "Email", "tea@example.com");
        click(ann, "Save");
        assertThat(input(bob, "Email")).hasValue("tea@example.com");
    }

    private void entity() throws IOException {
        open("/editor", 480);
        enter(ann, "Note", "Ring twice");
        click(ann, "Save");
        enter(bob, "Quantity", "3");
        click(bob, "Save");
        assertThat(input(bob, "Note")).hasValue("Ring twice");
        enter(ann, "Quantity", "5");
        click(ann, "Save");
        assertThat(ann.locator(".flowstate-summary")).containsText("Their value: 3");
        keep(ann, "entity");
        click(ann, "Use their changes");
    }

    private void list() throws IOException {
        go(ann, project.url("/list")).setViewportSize(720, 360);
        enter(bob, "Note", "Paid");
        click(bob, "Save");
        assertThat(ann.locator("vaadin-grid")).containsText("Paid");
        keep(ann, "list");
    }

    private void address() throws IOException {
        go(ann, project.url("/")).setViewportSize(1040, 400);
        enter(ann, "Filter", "77");
        ann.getByText("Customer 177", new Page.GetByTextOptions().setExact(true))
                .click();
        assertThat(ann).hasURL(Pattern.compile("\\?text=77&id=177$"));
        keep(ann, "address");
        go(bob, ann.url()).setViewportSize(1040, 400);
        assertThat(input(bob, "Customer")).hasValue("Customer 177");
    }

    private void presence() throws IOException {
        Recording recording = new Recording(ann, bob);
        assertThat(ann.locator("vaadin-avatar:visible")).hasCount(2);
        recording.addFrame();
        input(ann, "Note").fill("Deliver by Friday");
        input(bob, "Quantity").fill("12");
        assertThat(bob.locator("vaadin-field-outline[has-active-user]")).hasCount(1);
        recording.addFrame();
        keep(bob, "presence");
        click(ann, "Save");
        assertThat(bob.locator("vaadin-grid")).containsText("Deliver by Friday");
        recording.addFrame();
        click(bob, "Save");
        assertThat(input(bob, "Note")).hasValue("Deliver by Friday");
        recording.addFrame();
        input(ann, "Quantity").fill("20");
        recording.addFrame();
        click(ann, "Save");
        assertThat(ann.locator(".flowstate-summary")).containsText("Their value: 12");
        ann.locator(".flowstate-summary").scrollIntoViewIfNeeded();
        recording.addFrame();
        recording.addFrame();
        recording.write(PICTURES.resolve("two-browsers.gif"));
        click(ann, "Use their changes");
    }

    private void open(String path, int height) {
        go(ann, project.url(path)).setViewportSize(720, height);
        go(bob, project.url(path)).setViewportSize(720, height);
    }

    private static Page go(Page page, String url) {
        page.navigate(url);
        page.locator("vaadin-text-field").first().waitFor();
        Pages.awaitIdle(page);
        return page;
    }

    private static Locator input(Page page, String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .and(page.locator("input"));
    }

    private static void enter(Page page, String label, String text) {
        input(page, label).fill(text);
        input(page, label).press("Enter");
        Pages.awaitIdle(page);
    }

    private static void click(Page page, String button) {
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button))
                .click();
        Pages.awaitIdle(page);
    }

    static byte[] picture(Page page) {
        Pages.awaitIdle(page);
        return page.screenshot(new Page.ScreenshotOptions().setAnimations(ScreenshotAnimations.DISABLED));
    }

    private static void keep(Page page, String step) throws IOException {
        Files.write(PICTURES.resolve(step + ".png"), picture(page));
    }
}
