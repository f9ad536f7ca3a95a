package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Pages;

/** {@code src/it/spring}: Spring Boot, behind Spring Security and a context path. */
class SpringProjectTest extends BrowserTest {

    private static OutsideProject project;
    private static Command server;

    @BeforeAll
    static void buildAndStart() throws Exception {
        project = new OutsideProject("spring");
        server = project.start("Started Application");
    }

    @AfterAll
    static void stop() throws IOException {
        if (server != null) {
            server.close();
            assertThat(server.output()).doesNotContain("ERROR", "NoClassDefFoundError");
        }
    }

    @Test
    void theAddOnCausesNoFrontendBuild() {
        project.assertBuiltNoFrontend();
    }

    @Test
    void aValidFormIsPushedToAnotherUserThroughAStoreAndAHook() {
        NoticePage editor = new NoticePage(newPage());
        NoticePage reader = new NoticePage(newPage());
        signIn(reader.page, "reader", "/office/");
        signIn(editor.page, "editor", "/office/");

        editor.post("Hi");
        editor.assertError("At least 5 characters");
        editor.assertShows("Nothing yet", "Posted by nobody");

        editor.post("Lunch at noon");
        reader.assertShows("Lunch at noon", "Posted by the editor");
        reader.assertCameOverWebSocket("Lunch at noon");
    }

    /** Asks for the path, is sent to sign in, and comes back. */
    private static void signIn(Page page, String user, String path) {
        visit(page, project.url(path));
        PlaywrightAssertions.assertThat(page).hasURL(Pattern.compile("/office/login"));
        page.locator("input[name=username]").fill(user);
        page.locator("input[name=password]").fill("test");
        page.locator("input[name=password]").press("Enter");
        page.waitForURL(url -> !url.contains("/login"));
        page.locator("main").waitFor();
        Pages.awaitIdle(page);
    }
}
