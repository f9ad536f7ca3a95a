package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Pages;
import org.vaadin.addons.flowstate.browser.ServerLog;

/** {@code src/it/plain}: Vaadin on an embedded Tomcat, with no Spring. */
class PlainProjectTest extends BrowserTest {

    private static OutsideProject project;

    @BeforeAll
    static void build() throws Exception {
        project = new OutsideProject("plain");
    }

    @Test
    void theAddOnCausesNoFrontendBuild() {
        project.assertBuiltNoFrontend();
    }

    @Test
    void noOptionalDependencyIsOnTheClassPath() throws Exception {
        List<String> jars = List.of(project.file("target/dependency").toFile().list());

        assertThat(jars).contains("flowstate-" + Packaged.VERSION + ".jar");
        assertThat(Packaged.inPom("//dependency[optional='true']/artifactId"))
                .contains("spring-context", "jakarta.validation-api")
                .allSatisfy(optional -> assertThat(jars).noneMatch(jar -> jar.startsWith(optional + "-")));
    }

    @Test
    void aValidFormIsPushedToAnotherVisitorThroughAStoreAndAHook() throws IOException {
        Command server = start();
        NoticePage writer = new NoticePage(newPage());
        NoticePage reader = new NoticePage(newPage());
        visit(reader.page, project.url("/"));
        visit(writer.page, project.url("/"));

        writer.post("Hi");
        writer.assertError("At least 5 characters");
        writer.assertShows("Nothing yet", "11 characters");

        writer.post("Lunch at noon");
        reader.assertShows("Lunch at noon", "13 characters");
        reader.assertCameOverWebSocket("Lunch at noon");
        assertLoggedNoError(server);
    }

    @Test
    void aGridKeepsItsSelectionAndScrollPositionAndAPreservedViewGoesOnAfterAReload() throws IOException {
        Command server = start();
        Page reader = visit(newPage(), project.url("/rows"));
        Page writer = visit(newPage(), project.url("/rows"));
        Locator grid = reader.locator("vaadin-grid");
        grid.evaluate("grid => grid.scrollToIndex(148)");
        grid.getByText("Row 150").click();
        reader.getByText("300 rows, selected 150").waitFor();
        String scrollTop = "grid => grid.$.table.scrollTop";
        Object scrolled = grid.evaluate(scrollTop);

        writer.getByText("Rename").click();
        grid.getByText("Renamed").waitFor();
        writer.getByText("Append").click();
        reader.getByText("500 rows, selected 150").waitFor();
        Pages.awaitIdle(reader);

        assertThat(grid.evaluate(scrollTop)).isEqualTo(scrolled).isNotEqualTo(0);
        assertThat(grid.locator("tr[aria-selected=true]").getAttribute("aria-rowindex"))
                .isEqualTo("152");
        PlaywrightAssertions.assertThat(reader.locator("vaadin-select-value-button"))
                .hasText("Row 1");

        reader.reload();
        reader.getByText("500 rows, selected 150").waitFor();
        grid.getByText("Row 3", new Locator.GetByTextOptions().setExact(true)).click();
        writer.getByText("Append").click();
        reader.getByText("700 rows, selected 3").waitFor();
        assertLoggedNoError(server);
    }

    private Command start() throws IOException {
        return stopAfterPages(project.start("Starting ProtocolHandler"));
    }

    private static void assertLoggedNoError(Command server) throws IOException {
        assertThat(ServerLog.errors(server.output())).isEmpty();
        assertThat(server.output()).doesNotContain("NoClassDefFoundError");
    }
}
