package org.vaadin.addons.flowstate.state.internal.value;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Sensitive;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;

/** Marks paths where the values along them have {@link Sensitive} properties that their declared types lack. */
public final class SecretPaths {
    private SecretPaths() {}

    /** The path, marked where it leads through a sensitive property of this value. */
    public static Path mark(Path path, @Nullable Object root) {
        return Paths.secretAt(path, firstSecret(path, root));
    }

    public static Change mark(Change change, @Nullable Object before, @Nullable Object after) {
        int depth = firstSecret(change.position(), after);
        if (depth < 0 && !(change instanceof Change.Replace || change instanceof Change.Insert)) {
            depth = firstSecret(change.path(), before);
        }
        return depth < 0
                ? change
                : change.withPaths(Paths.secretAt(change.path(), depth), Paths.secretAt(change.position(), depth));
    }

    /** As {@link #mark(Path, Object)}, as far as the value is loaded. */
    public static Path markLoaded(Path path, @Nullable Object root) {
        int depth = -1;
        for (Path at = path; at.size() > 0; at = at.parent()) {
            depth = isSecret(Values.peek(root, at.parent()), at.last()) ? at.size() - 1 : depth;
        }
        return Paths.secretAt(path, depth);
    }

    /** The place's path, marked by the values on the way there. */
    public static Path of(Place place) {
        int depth = -1;
        for (Place at = place; at.parent() != null; at = at.parent()) {
            if (isSecret(at.parent().value(), at.path().last())) {
                depth = at.path().size() - 1;
            }
        }
        return Paths.secretAt(place.path(), depth);
    }

    private static int firstSecret(Path path, @Nullable Object root) {
        Object owner = root;
        for (int i = 0; i < path.size(); i++) {
            Path at = Paths.prefix(path, i + 1);
            if (isSecret(owner, at.last())) {
                return i;
            }
            if (at != path) {
                owner = Values.orNull(Values.child(owner, at.last(), Paths.keying(at)));
            }
        }
        return -1;
    }

    private static boolean isSecret(@Nullable Object owner, Path.Step step) {
        return owner != null && step instanceof Path.Property(String name) && Secrets.has(Lazy.classOf(owner), name);
    }
}
