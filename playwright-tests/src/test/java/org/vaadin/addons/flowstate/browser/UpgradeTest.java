package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions.HasTextOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tomcat has saved a session that another build wrote, and its visitor still has a page open. */
class UpgradeTest extends BrowserTest {
    @TempDir
    Path sessions;

    @Test
    void aSessionWithAClassOrALambdaThatIsGoneGivesWayToANewOne() throws IOException {
        List.of("ERR_CONNECTION", "WebSocket", "loading sessions from persistent storage")
                .forEach(this::allowError);
        DemoProcess demo =
                startDemo("--server.servlet.session.persistent=true", "--server.servlet.session.store-dir=" + sessions);
        Page page = open(demo, "/hooks");
        Locator count = page.locator(".counter .figure").first();
        page.getByLabel("+1 to Session").click();
        assertThat(count).hasText("1");
        page.onResponse(
                response -> assertThat(response.status()).as(response.url()).isLessThan(500));

        for (List<String> names : List.of(
                List.of("flowstate.store.internal.", "flowstate.store.previous."), List.of("lambda$", "former$"))) {
            demo.restart(() -> rename(names.getFirst(), names.getLast()));

            // The open page loads again by itself.
            assertThat(count).hasText("0", new HasTextOptions().setTimeout(60_000));
            page.getByLabel("+1 to Session").click();
            assertThat(count).hasText("1");
        }
        assertThat(openTab(page).locator(".counter .figure").first()).hasText("1");
    }

    /** The two names are equally long, so the file stays well formed. */
    private void rename(String name, String other) {
        try {
            Path file = sessions.resolve("SESSIONS.ser");
            String saved = Files.readString(file, ISO_8859_1);
            assertThat(saved.contains(name)).as("the session holds " + name).isTrue();
            Files.writeString(file, saved.replace(name, other), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
