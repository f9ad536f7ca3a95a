package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.browser.QuickJvm;

/** A copy of a project in {@code src/it}, built by a Maven of its own that knows only the packaged add-on. */
final class OutsideProject {

    private final String name;
    private final Path folder;
    private final int port = Command.freePort();
    private final String buildLog;

    OutsideProject(String name) throws IOException, InterruptedException {
        this.name = name;
        Path scratch = Files.createTempDirectory(
                Files.createDirectories(Path.of("target", "it").toAbsolutePath()), name + "-");
        folder = scratch.resolve("project");
        copy(Packaged.ROOT.resolve("src/it").resolve(name));
        try (ScratchRepository repository = new ScratchRepository(scratch.resolve("repository"));
                Command maven = new Command(name + "-build", maven(repository))) {
            int exitCode = maven.exitCode();
            buildLog = maven.output();
            assertThat(exitCode).as(buildLog).isZero();
        }
    }

    Path file(String path) {
        return folder.resolve(path);
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    void assertBuiltNoFrontend() {
        assertThat(buildLog).contains("A production mode bundle build is not needed");
        assertThat(file("node_modules")).doesNotExist();
        assertThat(file("src/main/bundles")).doesNotExist();
    }

    /** Starts the project's jar, and waits until it logs the text. */
    Command start(String readyText) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(QuickJvm.command(Path.of("target", "app.jar"))).directory(folder.toFile());
        builder.environment().put("PORT", String.valueOf(port));
        Command server = new Command(name, builder);
        return server.awaitReady(() -> server.output().contains(readyText));
    }

    private ProcessBuilder maven(ScratchRepository repository) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "-DargLine=" + QuickJvm.OPTIONS,
                "-Dmaven.repo.local=" + repository.folder,
                "-Dflowstate.version=" + Packaged.VERSION,
                "-Dvaadin.version=" + System.getProperty("vaadin.version"),
                "package"));
        if (System.getProperty("maven.mode").equals("offline=true")) {
            command.add("--offline");
        }
        String settings = System.getProperty("maven.settings").substring("file:".length());
        if (Files.isRegularFile(Path.of(settings))) {
            command.addAll(List.of("--settings", settings));
        }
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("MAVEN_OPTS", QuickJvm.OPTIONS);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    private void copy(Path source) throws IOException {
        try (Stream<Path> paths = Files.walk(source)) {
            for (Path path : paths.map(source::relativize)
                    .filter(path -> !path.startsWith("target"))
                    .toList()) {
                Files.copy(source.resolve(path), folder.resolve(path));
            }
        }
    }
}
