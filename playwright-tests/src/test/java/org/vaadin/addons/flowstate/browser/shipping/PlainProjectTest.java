package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.BrowserTest;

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
        try (Command server = project.start("Starting ProtocolHandler")) {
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
            assertThat(server.output()).doesNotContain("ERROR", "SEVERE", "NoClassDefFoundError");
        }
    }
}
