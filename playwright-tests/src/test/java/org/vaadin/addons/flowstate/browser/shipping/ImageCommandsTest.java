package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.ServerLog;

@EnabledOnOs(OS.LINUX)
class ImageCommandsTest extends BrowserTest {

    @TempDir
    Path root;

    @TempDir
    Path otherRoot;

    @Test
    void aNewContainerOnAnotherPortFindsTheTasksInTheVolume() throws Exception {
        ImageCommands first = new ImageCommands(root, Map.of());
        try (Command demo = first.start()) {
            Page page = visit(newPage(), first.url("/"));
            page.getByLabel("New task").fill("Outlive the container");
            page.getByLabel("New task").press("Enter");
            PlaywrightAssertions.assertThat(page.getByLabel("New task")).hasValue("");
            assertThat(ServerLog.errors(demo.output())).isEmpty();
            assertThat(demo.output()).doesNotContain("started by root");
            page.close();
        }
        assertThat(first.healthCheck()).isOne();

        ImageCommands second = new ImageCommands(otherRoot, Map.of());
        Files.move(first.volume(), second.volume(), StandardCopyOption.REPLACE_EXISTING);
        Command demo = stopAfterPages(second.start());
        Page page = visit(newPage(), second.url("/"));
        PlaywrightAssertions.assertThat(page.locator(".board")).containsText("Outlive the container");
        assertThat(ServerLog.errors(demo.output())).isEmpty();
    }

    @Test
    void aVolumeThatCannotBeWrittenIsNamed() throws Exception {
        ImageCommands image = new ImageCommands(root, Map.of());
        Files.setPosixFilePermissions(image.volume(), PosixFilePermissions.fromString("r-xr-xr-x"));

        try (Command demo = image.runEntryPoint()) {
            assertThat(demo.exitCode()).isOne();
            assertThat(demo.output()).contains("cannot write to the data folder " + image.volume());
        }
    }
}
