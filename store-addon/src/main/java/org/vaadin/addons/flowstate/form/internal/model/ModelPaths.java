package org.vaadin.addons.flowstate.form.internal.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;

/** Spells, shortens and reads the paths into a form's model. */
public final class ModelPaths {
    private ModelPaths() {}

    /** As {@link StoreInstance#pathOf}, and tracks: rows come and go, and an index may come to stand for another. */
    public static Optional<Path> byKey(StoreInstance<?> store, Path path) {
        for (Path at = path; at.size() > 0; at = at.parent()) {
            if (at.last() instanceof Path.Index) {
                store.state().at(at).get();
            } else if (at.last() instanceof Path.Key) {
                store.state().at(at).exists().get();
            }
        }
        return store.pathOf(path);
    }

    static boolean isItem(Path.Step step) {
        return step instanceof Path.Index || step instanceof Path.Key;
    }

    /** As {@link Path#read}; null if the way leads through something that can no longer be loaded. */
    public static @Nullable Object readIfLoaded(Path path, @Nullable Object root) {
        return Lazy.<@Nullable Object>ifLoaded(() -> path.read(root), null);
    }
}
