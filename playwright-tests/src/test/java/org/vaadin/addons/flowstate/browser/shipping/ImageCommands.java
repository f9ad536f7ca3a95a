package org.vaadin.addons.flowstate.browser.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.vaadin.addons.flowstate.browser.QuickJvm;

/**
 * The last stage of the Dockerfile, acted out in a folder: its files, its variables, its user and its commands, each
 * read from the Dockerfile. Only root can become that user, so anyone else stays who they are.
 */
final class ImageCommands {

    final int port = Command.freePort();
    private final Path root;
    private final String dockerfile = Files.readString(Packaged.ROOT.resolve("Dockerfile"));
    private final Map<String, String> environment = new HashMap<>();
    private final List<String> asUser = new ArrayList<>();

    ImageCommands(Path root, Map<String, String> variables) throws IOException {
        this.root = Files.createDirectories(root);
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        for (String copy : find("COPY (?:--from=build /build/)?(.+) /app/")) {
            for (String file : copy.split(" ", -1)) {
                Path source = Packaged.ROOT.resolve(file);
                Files.copy(source, Files.createDirectories(inside("/app")).resolve(source.getFileName()));
            }
        }
        for (String variable : find("ENV (.+)")) {
            String[] pair = variable.split("=", 2);
            environment.put(pair[0], pair[1].startsWith("/") ? inside(pair[1]).toString() : pair[1]);
        }
        environment.put("PATH", Path.of(System.getProperty("java.home"), "bin") + ":/usr/bin:/bin");
        environment.put("JAVA_TOOL_OPTIONS", QuickJvm.OPTIONS);
        environment.put("SERVER_ADDRESS", "127.0.0.1");
        environment.putAll(variables);
        environment.put("PORT", String.valueOf(port));

        Files.createDirectories(volume());
        int user = Integer.parseInt(find("USER (\\d+):\\d+").getFirst());
        assertThat(user).as("the image's user").isNotZero();
        if (System.getProperty("user.name").equals("root")) {
            Files.setAttribute(volume(), "unix:uid", user);
            asUser.addAll(List.of("setpriv", "--reuid=" + user, "--regid=" + user, "--clear-groups"));
        }
    }

    Path volume() {
        return inside(find("VOLUME (.+)").getFirst());
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    Command runEntryPoint() throws IOException {
        return new Command("image", builder("ENTRYPOINT"));
    }

    Command start() throws IOException {
        return runEntryPoint().awaitReady(() -> healthCheck() == 0);
    }

    int healthCheck() throws IOException, InterruptedException {
        return builder("HEALTHCHECK .* CMD")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    }

    private ProcessBuilder builder(String instruction) {
        List<String> command = new ArrayList<>(asUser);
        command.add(inside(find(instruction + " \\[\"(.+)\"]").getFirst()).toString());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(inside(find("WORKDIR (.+)").getLast()).toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder;
    }

    private Path inside(String absolute) {
        return root.resolve(absolute.substring(1));
    }

    private List<String> find(String line) {
        return Pattern.compile("^" + line + "$", Pattern.MULTILINE)
                .matcher(dockerfile)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
