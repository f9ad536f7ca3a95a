package org.vaadin.addons.flowstate.form.internal.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.value.Values;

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

    public static Path prefix(Path path, int size) {
        return path.size() <= size ? path : prefix(path.parent(), size);
    }

    static boolean isItem(Path.Step step) {
        return step instanceof Path.Index || step instanceof Path.Key;
    }

    /** As {@link Path#read}; null if the way leads through something that can no longer be loaded. */
    public static @Nullable Object readIfLoaded(Path path, @Nullable Object root) {
        try {
            return path.read(root);
        } catch (Exception e) {
            if (Lazy.caused(e)) {
                return null;
            }
            throw e;
        }
    }

    /** The path, marked where it leads through a sensitive property of this value. */
    public static Path marked(Path path, @Nullable Object root) {
        if (path.size() == 0 || path.isSensitive()) {
            return path;
        }
        Path above = marked(path.parent(), root);
        Object owner = Values.peek(root, above);
        return owner != null && path.last() instanceof Path.Property property
                ? above.child(stepTo(property, owner))
                : above.resolve(path.skip(above.size()));
    }

    /** A link's step knows whether it is sensitive, so that a change below it does not print its values. */
    private static Path.Step stepTo(Path.Property property, Object owner) {
        return Redaction.hides(owner.getClass(), property.name())
                ? State.of(owner).at(Path.root().child(property)).path().last()
                : property;
    }
}
