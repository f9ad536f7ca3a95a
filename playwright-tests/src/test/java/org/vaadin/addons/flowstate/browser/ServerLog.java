package org.vaadin.addons.flowstate.browser;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the errors in the log of a Spring Boot application or of a plain Tomcat. */
public final class ServerLog {

    private static final String THREAD_OR_TIME = "(?:\\[[^]\\n]*]|\\S+)\\s+";
    private static final Pattern ERROR = Pattern.compile(THREAD_OR_TIME + "ERROR\\s|SEVERE: |Exception in thread ");
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^(?=" + ERROR + "|" + THREAD_OR_TIME + "(?:WARN|INFO)\\s|WARNING: |INFO: )");
    private static final Pattern ATMOSPHERE = Pattern.compile("org\\.atmosphere\\.|AtmosphereHandler");
    private static final Pattern FRAME =
            Pattern.compile("at org\\.(?:(?<atmosphere>atmosphere)|vaadin\\.addons\\.flowstate)\\.");

    private ServerLog() {}

    /** The first line of each error. */
    public static List<String> errors(String log) {
        return errors(log, ServerLog::isALostConnection);
    }

    /**
     * The same, for what was logged after the server was asked to stop. Vaadin ends its push library, Atmosphere, while
     * requests are still taken, and one that falls in between fails at whichever step it has reached.
     */
    public static List<String> errorsWhileStopping(String log) {
        return errors(log, ATMOSPHERE.asPredicate().or(ServerLog::isALostConnection));
    }

    private static List<String> errors(String log, Predicate<String> passedOver) {
        return ENTRY.splitAsStream(log)
                .filter(entry -> ERROR.matcher(entry).lookingAt() && !passedOver.test(entry))
                .map(entry -> entry.lines().findFirst().orElseThrow())
                .toList();
    }

    /**
     * When a page closes under a push, Atmosphere takes its connection apart on two threads, and logs whatever the slower
     * one trips over. The words vary with the timing, so this goes by the stack: whose code is nearest to the first cause.
     */
    static boolean isALostConnection(String entry) {
        Matcher nearest = FRAME.matcher(
                String.join("", List.of(entry.split("Caused by: ")).reversed()));
        return nearest.find() ? nearest.group("atmosphere") != null : entry.contains("Exception in push connection");
    }
}
