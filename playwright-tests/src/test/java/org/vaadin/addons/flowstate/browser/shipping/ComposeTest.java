package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Postgres;
import org.vaadin.addons.flowstate.browser.ServerLog;
import org.yaml.snakeyaml.Yaml;

/** Runs the image's commands with the variables that {@code compose.yaml} gives each node. */
@EnabledOnOs(OS.LINUX)
class ComposeTest extends BrowserTest {

    @TempDir
    Path one;

    @TempDir
    Path two;

    @Test
    void oneBrowserSeesTheSameBoardOnBothNodes() throws Exception {
        EmbeddedPostgres postgres = stopAfterPages(Postgres.start());
        String user = environment("postgres").get("POSTGRES_USER");
        try (Connection connection = postgres.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("create user " + user);
            statement.execute("create database " + user + " owner " + user);
        }
        ImageCommands first = node("one", one, postgres);
        ImageCommands second = node("two", two, postgres);

        Command firstDemo = stopAfterPages(first.start());
        Command secondDemo = stopAfterPages(second.start());
        Page left = visit(newPage(), first.url("/"));
        Page right = visit(left.context().newPage(), second.url("/"));

        assertTaskTravels("From node one", left, right);
        assertTaskTravels("From node two", right, left);
        assertThat(ServerLog.errors(firstDemo.output() + secondDemo.output())).isEmpty();
    }

    private static void assertTaskTravels(String title, Page from, Page to) {
        from.getByLabel("New task").fill(title);
        from.getByLabel("New task").press("Enter");
        PlaywrightAssertions.assertThat(to.getByRole(AriaRole.CHECKBOX, new Page.GetByRoleOptions().setName(title)))
                .isVisible();
    }

    private static ImageCommands node(String service, Path root, EmbeddedPostgres postgres) throws IOException {
        Map<String, String> variables = environment(service);
        variables.replaceAll(
                (name, value) -> value.replace("//postgres:5432/", "//127.0.0.1:" + postgres.getPort() + "/")
                        .replaceAll("\\$\\{POSTGRES_PASSWORD.*}", "test"));
        return new ImageCommands(root, variables);
    }

    private static Map<String, String> environment(String service) throws IOException {
        Map<String, Map<String, Map<String, Map<String, String>>>> compose =
                new Yaml().load(Files.readString(Packaged.ROOT.resolve("compose.yaml")));
        return compose.get("services").get(service).get("environment");
    }
}
