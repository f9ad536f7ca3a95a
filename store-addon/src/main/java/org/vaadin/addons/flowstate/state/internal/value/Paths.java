package org.vaadin.addons.flowstate.state.internal.value;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;

/** What a {@link Path} knows and does not show to applications. {@code Path} fills this in as it is loaded. */
public abstract class Paths {
    @SuppressWarnings("NullAway.Init") // Every caller has a path at hand.
    private static Paths access;

    public static void open(Paths given) {
        access = given;
    }

    protected abstract Path childOf(Path parent, Path.Step step, @Nullable Keying keying);

    protected abstract @Nullable Keying keyingOf(Path path);

    protected abstract boolean isKeyed(Path path);

    protected abstract Path hiddenRoot();

    /** A step down, which for a key brings along the function that finds it. */
    public static Path child(Path parent, Path.Step step, @Nullable Keying keying) {
        return access.childOf(parent, step, keying);
    }

    public static @Nullable Keying keying(Path path) {
        return access.keyingOf(path);
    }

    public static boolean hasKeys(Path path) {
        return access.isKeyed(path);
    }

    public static Path.Step[] steps(Path path) {
        Path.Step[] steps = new Path.Step[path.size()];
        for (Path at = path; at.size() > 0; at = at.parent()) {
            steps[at.size() - 1] = at.last();
        }
        return steps;
    }

    /** The first steps of a path, at most this many. */
    public static Path prefix(Path path, int size) {
        return path.size() <= size ? path : prefix(path.parent(), size);
    }

    /** The root for paths that start where this one ends. */
    public static Path rootAt(Path path) {
        return path.isSensitive() ? access.hiddenRoot() : Path.root();
    }

    /** The same steps, taken from inside something sensitive. */
    public static Path hidden(Path path) {
        return path.size() == 0 ? access.hiddenRoot() : child(hidden(path.parent()), path.last(), keying(path));
    }

    /** The path with the property step at an index marked as sensitive; unchanged for a negative index. */
    static Path secretAt(Path path, int index) {
        if (index < 0) {
            return path;
        }
        return path.size() - 1 > index
                ? child(secretAt(path.parent(), index), path.last(), keying(path))
                : path.parent().child(Secrets.step(((Path.Property) path.last()).name()));
    }

    /** The path as errors show it: after the name of its store. */
    public static String in(Path path, String store) {
        StringBuilder text = new StringBuilder(store);
        print(path, text);
        return text.toString();
    }

    private static void print(Path path, StringBuilder text) {
        if (path.size() == 0) {
            return;
        }
        Path parent = path.parent();
        Keying by = keying(path);
        print(parent, text);
        text.append(
                switch (path.last()) {
                    case Path.Property(String name) -> text.isEmpty() ? name : "." + name;
                    case Path.Index(int index) -> "[" + index + "]";
                    case Path.Key(Object key) ->
                        "[" + (by == null ? "key" : by.label()) + "=" + show(parent, key, by) + "]";
                    case Path.Entry(Object key) -> "[" + show(parent, key, null) + "]";
                });
    }

    /** A key of the list or map at a path, fit for a message. */
    static String show(Path owner, Object key, @Nullable Keying by) {
        return owner.isSensitive() || (by != null && by.isSensitive()) ? Redaction.HIDDEN : quote(key);
    }

    public static String quote(Object key) {
        return key instanceof CharSequence text ? "\"" + escape(text) + "\"" : Redaction.print(key);
    }

    // Users' text ends up in logs, where it must not start a line of its own.
    public static String escape(CharSequence raw) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (c == '"' || c == '\\') {
                text.append('\\').append(c);
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                text.append("\\u%04x".formatted((int) c));
            } else {
                text.append(c);
            }
        }
        return text.toString();
    }
}
