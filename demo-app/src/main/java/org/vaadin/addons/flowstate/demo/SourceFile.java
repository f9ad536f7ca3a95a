package org.vaadin.addons.flowstate.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** One of the demo's own Java files, which the build packs under {@code sources/}, from below its imports. */
record SourceFile(String name, String code) {

    /** Reads the files of the page's package: its own first, then the others by name. */
    static List<SourceFile> ofPackage(Class<?> page) {
        String pattern = "classpath*:sources/" + page.getPackageName().replace('.', '/') + "/*.java";
        List<SourceFile> files = new ArrayList<>();
        try {
            for (Resource file : new PathMatchingResourcePatternResolver(page.getClassLoader()).getResources(pattern)) {
                String name = requireNonNull(file.getFilename());
                if (!name.equals("package-info.java")) {
                    files.add(new SourceFile(name, belowImports(file.getContentAsString(UTF_8))));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the source of " + page.getName(), e);
        }
        String own = page.getSimpleName() + ".java";
        files.sort(Comparator.comparing((SourceFile file) -> !file.name().equals(own))
                .thenComparing(SourceFile::name));
        return files;
    }

    private static String belowImports(String source) {
        return source.lines()
                .dropWhile(line -> line.isBlank() || line.startsWith("package ") || line.startsWith("import "))
                .collect(joining("\n"));
    }
}
