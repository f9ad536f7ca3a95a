package org.vaadin.addons.flowstate.browser;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The packaged demo, unpacked beside an archive of its classes, from which it starts in a third of the time. */
final class UnpackedDemo {

    private UnpackedDemo() {}

    /** Returns the command that starts it with these options of the JVM. The first call of a build unpacks it. */
    static synchronized List<String> command(String... options) throws IOException {
        Path packaged = Path.of(System.getProperty("demo.jar", "../demo-app/target/flowstate-demo.jar"));
        if (!Files.isRegularFile(packaged)) {
            throw new IllegalStateException(
                    "There is no packaged demo at " + packaged + ". Run scripts/mvn -Dquick -DskipTests package.");
        }
        long built = Files.getLastModifiedTime(packaged).toMillis();
        Path folder = Files.createDirectories(Path.of("target", "demo-" + built).toAbsolutePath());
        Path jar = folder.resolve("app").resolve(packaged.getFileName());
        Path archive = folder.resolve("classes.jsa");
        // The tests run in several JVMs.
        try (FileChannel turn = FileChannel.open(folder.resolve("lock"), CREATE, WRITE)) {
            turn.lock();
            if (!Files.exists(archive)) {
                List<String> extract = QuickJvm.command(packaged, "-Djarmode=tools");
                extract.addAll(List.of("extract", "--force", "--destination", jar.getParent() + ""));
                run(extract, folder);
                run(
                        QuickJvm.command(
                                jar,
                                "-XX:ArchiveClassesAtExit=" + archive,
                                "-Ddemo.data-dir=" + folder.resolve("data"),
                                "-Dspring.jpa.bootstrap=default",
                                "-Dspring.context.exit=onRefresh"),
                        folder);
            }
        }
        List<String> command = QuickJvm.command(jar, options);
        command.add(1, "-XX:SharedArchiveFile=" + archive);
        return command;
    }

    private static void run(List<String> command, Path folder) throws IOException {
        Path log = folder.resolve("unpacking.log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException(command + " failed:\n" + Files.readString(log));
        }
    }
}
