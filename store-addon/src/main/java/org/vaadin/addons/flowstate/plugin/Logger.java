package org.vaadin.addons.flowstate.plugin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.state.Sensitive;

/**
 * Logs each committed change through SLF4J, without its {@link Sensitive} values:
 *
 * <pre>{@code
 * board tasks[id=7].done: false -> true (action "finish")
 * }</pre>
 *
 * <p>The log's name is this class's, a dot and the store's.
 */
public final class Logger {
    private Logger() {}

    /** Logs at level INFO. */
    public static <T extends @Nullable Object> Plugin<T> plugin() {
        return plugin(Level.INFO);
    }

    /** Logs at the given level. Nothing is printed into text while that is off. */
    public static <T extends @Nullable Object> Plugin<T> plugin(Level level) {
        requireNonNull(level, "level");
        return store -> new Lines<T>(Logger.class.getName() + "." + store.name(), store.toString(), level);
    }

    private record Lines<T extends @Nullable Object>(String name, String store, Level level) implements Extension<T> {
        @Override
        public void onBatchEnd(Commit<T> commit) {
            org.slf4j.Logger log = LoggerFactory.getLogger(name);
            if (!log.isEnabledForLevel(level)) {
                return;
            }
            List<String> notes = new ArrayList<>();
            commit.action().ifPresent(action -> notes.add("action " + Redaction.print(action)));
            if (!commit.origin().equals(Commit.LOCAL)) {
                notes.add("origin " + Redaction.print(commit.origin()));
            }
            String cause = notes.isEmpty() ? "" : " (" + String.join(", ", notes) + ")";
            for (Change change : commit.changes()) {
                log.atLevel(level).log("{} {}{}", store, change, cause);
            }
        }
    }
}
