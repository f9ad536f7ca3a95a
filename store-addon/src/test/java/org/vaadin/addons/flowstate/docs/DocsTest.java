package org.vaadin.addons.flowstate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the docs from rotting: their Java is quoted from code that the build compiles, and their links lead somewhere. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern JAVA = Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    private static List<Path> files(String suffix, String... folders) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
                all.filter(file -> file.toString().endsWith(suffix)).forEach(found::add);
            }
        }
        return found;
    }

    private static List<Path> pages() throws IOException {
        return files(".md", "docs", "README.md", "CONTRIBUTING.md");
    }

    // The formatter wraps a line by its indentation, which a quote does not keep.
    private static String squeeze(String code) {
        return code.replaceAll("\\s+", "");
    }

    @Test
    void everyJavaBlockIsQuotedFromCompiledCode() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Path file : files(".java", "store-addon/src", "demo-app/src", "playwright-tests/src", "src/it")) {
            sources.append(squeeze(Files.readString(file)));
        }
        List<String> blocks = new ArrayList<>();
        for (Path page : pages()) {
            JAVA.matcher(Files.readString(page)).results().forEach(block -> blocks.add(block.group(1)));
        }

        assertThat(blocks).isNotEmpty();
        // A blank line may stand for code that is left out.
        assertThat(blocks.stream().flatMap(block -> Stream.of(block.split("\\n\\s*\\n"))))
                .filteredOn(part -> sources.indexOf(squeeze(part)) < 0)
                .as("Java in the docs that is in no source file")
                .isEmpty();
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }

        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
