package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SavedFormTest extends BrowserTest {

    private static void click(Page page, String button) {
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button))
                .click();
    }

    private static Page signIn(Page page, String account) {
        click(page, "Sign in as " + account);
        assertThat(page.getByText("Signed in as " + account)).isVisible();
        return page;
    }

    @Test
    void whatAVisitorBeganFollowsThemToAnotherBrowserAndOverACrash() throws IOException {
        DemoProcess demo = startDemo();
        Page laptop = open(demo, "/saved-form");
        laptop.getByLabel("Title").fill("Links");
        signIn(laptop, "Speaker A");
        assertThat(laptop.getByLabel("Title")).hasValue("Links");

        Page phone = signIn(open(demo, "/saved-form"), "Speaker A");
        phone.getByLabel("Summary").fill("Half a thou");
        assertThat(laptop.getByLabel("Summary")).hasValue("Half a thou");
        laptop.close();
        phone.close();

        demo.kill();
        demo.restart();

        Page later = signIn(open(demo, "/saved-form"), "Speaker B");
        assertThat(later.getByLabel("Title")).isEmpty();
        click(later, "Sign out");
        signIn(later, "Speaker A");
        assertThat(later.getByLabel("Title")).hasValue("Links");
        assertThat(later.getByLabel("Summary")).hasValue("Half a thou");
        Pages.screenshot(later, "saved-form-restored");

        click(later, "Send");
        assertThat(later.getByLabel("Title")).isEmpty();
    }
}
