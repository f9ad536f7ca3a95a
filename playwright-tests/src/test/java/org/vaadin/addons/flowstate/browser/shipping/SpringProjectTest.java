package org.vaadin.addons.flowstate.browser.shipping;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.Pages;

/** {@code src/it/spring}: Spring Boot, behind Spring Security and a context path. */
class SpringProjectTest extends OnSpringProject {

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
        submitLogin(page, user);
        page.locator("main").waitFor();
        Pages.awaitIdle(page);
    }
}
