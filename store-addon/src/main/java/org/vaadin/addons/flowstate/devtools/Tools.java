package org.vaadin.addons.flowstate.devtools;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinService;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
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
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Running;
import org.vaadin.addons.flowstate.store.Stores;

/** What the inspector and the bridge have in common: one switch, one origin, and the files that they send. */
final class Tools {
    static final String PROPERTY = "flowstate.devtools";
    static final String ORIGIN = "devtools";

    private Tools() {}

    static boolean areOn() {
        VaadinService service = VaadinService.getCurrent();
        if (service == null) {
            return false;
        }
        String value = Stores.of(service).property(PROPERTY).orElse("").strip();
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "" -> !service.getDeploymentConfiguration().isProductionMode();
            case "true" -> true;
            case "false" -> false;
            default ->
                throw new IllegalStateException(
                        "Set " + PROPERTY + " to true or false, not " + Redaction.print(value) + ".");
        };
    }

    /** An application's family is often keyed by user, and nothing tells whose a member is. */
    static boolean isShownByDefault(Running running) {
        return running.store().scope() != Scope.APPLICATION
                || running.store().key().isEmpty();
    }

    /** Replaces a store's value. Its guards see the write; a history does not take it for a step. */
    static void write(Running target, String action, @Nullable Object value) {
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
    static Optional<String> attempt(Runnable command) {
        try {
            command.run();
            return Optional.empty();
        } catch (BackendException e) {
            return Optional.of((e.mayHaveCommitted() ? "" : "Nothing was changed. ") + e.getMessage());
        } catch (FormatException | IllegalArgumentException | IllegalStateException e) {
            return Optional.of("Nothing was changed. " + e.getMessage());
        }
    }

    static String name(Commit<?> commit) {
        return commit.action().orElse("write");
    }

    /** The first few changes of a commit, a line each. */
    static List<String> changes(Commit<?> commit, int most) {
        int more = commit.changes().size() - most;
        return Stream.concat(
                        commit.changes().stream().limit(most).map(Change::toString),
                        more > 0 ? Stream.of("and " + more + " more") : Stream.empty())
                .toList();
    }

    /** Sent as text, so that no context path and no security rule can stand between the page and the file. */
    static String resource(String name) {
        try (InputStream in = requireNonNull(Tools.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
