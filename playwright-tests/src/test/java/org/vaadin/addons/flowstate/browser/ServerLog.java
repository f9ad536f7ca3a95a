package org.vaadin.addons.flowstate.browser;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the errors in a Spring Boot application's log. */
public final class ServerLog {

    private static final Pattern ENTRY =
            Pattern.compile("(?m)^(?=\\S+\\s+(?:ERROR|WARN|INFO)\\s|Exception in thread )");
    private static final Pattern ERROR = Pattern.compile("\\S+\\s+ERROR\\s|Exception in thread ");

    private static final Pattern CLOSED =
            Pattern.compile("WebSocket session has been closed|ClosedChannelException|Broken pipe|Connection reset");
    private static final Pattern ATMOSPHERE = Pattern.compile("org\\.atmosphere\\.|AtmosphereHandler");

    private ServerLog() {}

    /** The first line of each error. */
    public static List<String> errors(String log) {
        return errors(log, ServerLog::isPushToAClosedPage);
    }

    /**
     * The same, for what was logged after the server was asked to stop. Vaadin ends its push library, Atmosphere, while
     * requests are still taken, and one that falls in between fails at whichever step it has reached.
     */
    public static List<String> errorsWhileStopping(String log) {
        return errors(
                log,
                entry -> isPushToAClosedPage(entry) || ATMOSPHERE.matcher(entry).find());
    }

    private static List<String> errors(String log, Predicate<String> passedOver) {
        return ENTRY.splitAsStream(log)
                .filter(entry -> ERROR.matcher(entry).lookingAt() && !passedOver.test(entry))
                .map(entry -> entry.lines().findFirst().orElseThrow())
                .toList();
    }

    // Vaadin logs the first if a push is on its way while a test closes the page, and Atmosphere the second if the
    // connection is being closed from both ends.
    static boolean isPushToAClosedPage(String entry) {
        return (entry.contains("Exception in push connection")
                        && CLOSED.matcher(entry).find())
                || (entry.contains("Failed to cancel resource") && !entry.contains("addons.flowstate."));
    }
}
