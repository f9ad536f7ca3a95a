package org.vaadin.addons.flowstate.devtools.internal.feed;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Running;

/** How the inspector and the bridge write to a store for their user, and how they word a commit. */
public final class ToolCommands {

    public static final String ORIGIN = "devtools";

    private ToolCommands() {}

    /** Replaces a store's value. Its guards see the write; a history does not take it for a step. */
    public static void write(Running target, String action, @Nullable Object value) {
        State<@Nullable Object> state = target.store().state().at(Path.root());
        AtomicBoolean written = new AtomicBoolean();
        // The action is outermost, so that plugins wrap the commit and not just one attempt at it.
        state.action(action).run(() -> {
            target.store().write(ORIGIN, () -> state.set(value));
            written.set(true);
        });
        if (!written.get()) {
            throw new IllegalStateException("A plugin has blocked the action " + Redaction.print(action) + ".");
        }
    }

    /** Runs a user's command, and returns why it failed, if it did. */
    public static Optional<String> attempt(Runnable command) {
        try {
            command.run();
            return Optional.empty();
        } catch (BackendException e) {
            return Optional.of((e.mayHaveCommitted() ? "" : "Nothing was changed. ") + e.getMessage());
        } catch (FormatException | IllegalArgumentException | IllegalStateException e) {
            return Optional.of("Nothing was changed. " + e.getMessage());
        }
    }

    public static String name(Commit<?> commit) {
        return commit.action().orElse("write");
    }

    /** The first few changes of a commit, a line each. */
    public static List<String> changes(Commit<?> commit, int most) {
        int more = commit.changes().size() - most;
        return Stream.concat(
                        commit.changes().stream().limit(most).map(Change::toString),
                        more > 0 ? Stream.of("and " + more + " more") : Stream.empty())
                .toList();
    }
}
