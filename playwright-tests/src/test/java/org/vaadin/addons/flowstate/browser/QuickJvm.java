package org.vaadin.addons.flowstate.browser;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The JVMs that tests start live for seconds, so they are set to start fast rather than to run fast. */
public final class QuickJvm {

    public static final String OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms256m -Xmx1g";

    private QuickJvm() {}

    /** Returns the command that runs the jar with these further options. Arguments can be added to it. */
    public static List<String> command(Path jar, String... options) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(OPTIONS.split(" ")));
        command.addAll(List.of(options));
        command.addAll(List.of("-jar", jar.toString()));
        return command;
    }
}
