package org.vaadin.addons.flowstate.state.internal.value;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** What a {@link Path} knows and does not show to applications. {@code Path} fills this in as it is loaded. */
public abstract class Paths {
    @SuppressWarnings("NullAway.Init") // Every caller has a path at hand.
    private static Paths access;

    protected Paths() {}

    public static void open(Paths given) {
        access = given;
    }

    protected abstract Path childOf(Path parent, Path.Step step, @Nullable Keying keying);

    protected abstract @Nullable Keying keyingOf(Path path);

    protected abstract boolean isKeyed(Path path);

    protected abstract Path hiddenAt(Path path, int index);

    protected abstract String print(Path path, String store);

    protected abstract String print(Path path, Object key, Keying by);

    /** A step down, which for a key brings along the function that finds it. */
    public static Path child(Path parent, Path.Step step, @Nullable Keying keying) {
        return access.childOf(parent, step, keying);
    }

    public static @Nullable Keying keying(Path path) {
        return access.keyingOf(path);
    }

    static boolean hasKeys(Path path) {
        return access.isKeyed(path);
    }

    /** The path with the property step at an index marked as sensitive; unchanged for a negative index. */
    static Path secretAt(Path path, int index) {
        return access.hiddenAt(path, index);
    }

    /** The path as errors show it: after the name of its store. */
    static String in(Path path, String store) {
        return access.print(path, store);
    }

    /** A key of the list at a path, fit for a message. */
    static String show(Path list, Object key, Keying by) {
        return access.print(list, key, by);
    }
}
