package org.vaadin.addons.flowstate.browser.shipping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A Maven repository whose only Flowstate files are the packaged jar and its POM. The other groups are links into the
 * developer's repository, so nothing is installed there, and what is downloaded is downloaded once.
 */
final class ScratchRepository implements AutoCloseable {

    private static final Path GROUP = Path.of("org", "vaadin", "addons", "flowstate");

    final Path folder;
    private final List<Path> links = new ArrayList<>();

    ScratchRepository(Path folder) throws IOException {
        this.folder = folder;
        Path version = Files.createDirectories(folder.resolve(GROUP).resolve("flowstate/" + Packaged.VERSION));
        for (Path file : List.of(Packaged.file(".jar"), Packaged.file(".pom"))) {
            Files.copy(file, version.resolve(file.getFileName()));
        }

        Path theirs = Path.of(System.getProperty("localRepository"));
        Path ours = folder;
        for (Path name : GROUP) {
            if (!Files.isDirectory(theirs)) {
                break;
            }
            try (Stream<Path> children = Files.list(theirs)) {
                for (Path child :
                        children.filter(child -> !child.endsWith(name)).toList()) {
                    links.add(Files.createSymbolicLink(ours.resolve(child.getFileName()), child));
                }
            }
            theirs = theirs.resolve(name);
            ours = ours.resolve(name);
        }
    }

    /** Removes the links, so that no tool that empties {@code target} can follow one. */
    @Override
    public void close() throws IOException {
        for (Path link : links) {
            Files.delete(link);
        }
    }
}
