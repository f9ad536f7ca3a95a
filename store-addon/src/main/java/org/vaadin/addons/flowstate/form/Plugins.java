package org.vaadin.addons.flowstate.form;

import com.vaadin.flow.signals.Signal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;

/** What the three plugins have in common. */
final class Plugins {
    private Plugins() {}

    static <E> E find(State<?> link, Class<E> type, String plugin) {
        return link.store()
                .extension(type)
                .orElseThrow(
                        () -> new IllegalStateException("Store '" + link.store().name() + "' lacks " + plugin
                                + ". Add it in State.of or Store.with, or take the link from a form's state()."));
    }

    /** A write may be made inside an effect, which must not come to depend on what a plugin reads on its account. */
    static void untracked(Runnable code) {
        Signal.untracked(() -> {
            code.run();
            return true;
        });
    }

    /** Reading first spares a transaction where there is nothing to clear, which is nearly everywhere. */
    static void clear(PathData<?> data, Path path) {
        if (data.count(path) > 0) {
            data.clear(path);
        }
    }

    /** As {@link StoreInstance#pathOf}, and tracks: rows come and go, and an index may come to stand for another. */
    static Optional<Path> byKey(StoreInstance<?> store, Path path) {
        for (Path at = path; at.size() > 0; at = at.parent()) {
            if (at.last() instanceof Path.Index) {
                store.state().at(at).get();
            } else if (at.last() instanceof Path.Key) {
                store.state().at(at).exists().get();
            }
        }
        return store.pathOf(path);
    }

    static Path prefix(Path path, int size) {
        return path.size() <= size ? path : prefix(path.parent(), size);
    }

    static boolean isItem(Path.Step step) {
        return step instanceof Path.Index || step instanceof Path.Key;
    }

    // Types are checked where links and rules are declared; below that, values are Objects.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    static <T extends @Nullable Object> T cast(@Nullable Object value) {
        return (T) value;
    }

    /** As {@link Path#read}; null if the way leads through something that can no longer be loaded. */
    static @Nullable Object readIfLoaded(Path path, @Nullable Object root) {
        try {
            return path.read(root);
        } catch (Exception e) {
            if (Lazy.caused(e)) {
                return null;
            }
            throw e;
        }
    }
}
