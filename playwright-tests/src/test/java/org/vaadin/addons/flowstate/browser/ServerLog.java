package org.vaadin.addons.flowstate.browser;

import java.util.List;
import java.util.regex.Pattern;

/** Finds the errors in a Spring Boot application's log. */
public final class ServerLog {

    private static final Pattern ENTRY =
            Pattern.compile("(?m)^(?=\\S+\\s+(?:ERROR|WARN|INFO)\\s|Exception in thread )");
    private static final Pattern ERROR = Pattern.compile("\\S+\\s+ERROR\\s|Exception in thread ");

    private static final Pattern CLOSED =
            Pattern.compile("WebSocket session has been closed|ClosedChannelException|Broken pipe|Connection reset");

    private ServerLog() {}

    /** The first line of each error. */
    public static List<String> errors(String log) {
        return ENTRY.splitAsStream(log)
                .filter(entry ->
                        ERROR.matcher(entry).lookingAt() && !isPushAfterItsEnd(entry) && !isPushToAClosedPage(entry))
                .map(entry -> entry.lines().findFirst().orElseThrow())
                .toList();
    }

    // Vaadin ends push before the server stops taking requests, and logs these if a page's last one falls in between.
    private static boolean isPushAfterItsEnd(String entry) {
        return entry.contains("No AtmosphereHandler found")
                || (entry.contains("Push failed") && entry.contains("RejectedExecutionException"));
    }

    // Vaadin logs this if a push is on its way while a test closes the page.
    private static boolean isPushToAClosedPage(String entry) {
        return entry.contains("Exception in push connection")
                && CLOSED.matcher(entry).find();
    }
}
