package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.ServerLog;

/** Builds {@code src/it/spring} once, and runs it for each test class. It must log no error, not even as it stops. */
abstract class OnSpringProject extends BrowserTest {
    static OutsideProject project;
    private static Command server;

    @BeforeAll
    static void buildAndStart() throws Exception {
        if (project == null) {
            project = new OutsideProject("spring");
        }
        server = project.start("Started Application");
    }

    @AfterAll
    static void stop() throws IOException {
        Command stopping = server;
        server = null;
        if (stopping != null) {
            String running = stopping.output();
            stopping.close();
            assertThat(ServerLog.errors(running)).isEmpty();
            assertThat(ServerLog.errorsWhileStopping(stopping.output().substring(running.length())))
                    .isEmpty();
            assertThat(stopping.output()).doesNotContain("NoClassDefFoundError");
        }
    }

    /** Fills in the login page, and waits until it is left. */
    static void submitLogin(Page page, String user) {
        page.locator("input[name=username]").fill(user);
        page.locator("input[name=password]").fill("test");
        page.locator("input[name=password]").press("Enter");
        page.waitForURL(url -> !url.contains("/login"));
    }
}
