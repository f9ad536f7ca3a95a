package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableFunction;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** The way from a value to one of its parts. Immutable; prints as {@code tasks[id=7].labels["urgent"]}. */
public final class Path implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Path ROOT = new Path(false);

    /** Where a path starts whose first steps, a sensitive one among them, were cut off. It equals the root. */
    private static final Path HIDDEN_ROOT = new Path(true);

    static {
        Paths.open(new Paths() {
            @Override
            protected Path childOf(Path parent, Step step, @Nullable Keying keying) {
                return new Path(parent, step, keying);
            }

            @Override
            protected @Nullable Keying keyingOf(Path path) {
                return path.keying;
            }

            @Override
            protected boolean isKeyed(Path path) {
                return path.keyed;
            }

            @Override
            protected Path hiddenRoot() {
                return HIDDEN_ROOT;
            }
        });
    }

    private final @Nullable Path parent;
    // Only replaced while deserializing, by the instance that marks it as sensitive.
    private @Nullable Step step;
    private final int size;
    private final boolean keyed;
    private final boolean hiddenRoot;

    // Travels with a Key step, so that the path can be followed in a value or a store that has not met the key.
    private final @Nullable Keying keying;

    /** One step down. */
    public sealed interface Step extends Serializable {}

    /** To a record component or a JavaBean property. */
    public record Property(String name) implements Step {}

    /** To the list item at a position. */
    public record Index(int index) implements Step {}

    /** To the list item with a key. */
    public record Key(Object key) implements Step {}

    /** To the value under a map's key. */
    public record Entry(Object key) implements Step {}

    private Path(boolean hiddenRoot) {
        this.hiddenRoot = hiddenRoot;
        parent = null;
        step = null;
        keying = null;
        size = 0;
        keyed = false;
    }

    private Path(Path parent, Step step, @Nullable Keying keying) {
        this.parent = parent;
        this.step = requireNonNull(step);
        this.keying = keying;
        size = parent.size + 1;
        hiddenRoot = false;
        keyed = parent.keyed || step instanceof Key;
    }

    /** The empty path. */
    public static Path root() {
        return ROOT;
    }

    /** This path and then the component or property that a method reference reads, as in {@link State#at}. */
    public <P> Path at(SerializableFunction<P, ? extends @Nullable Object> accessor) {
        return child(Secrets.stepOf(accessor));
    }

    /** This path and then one more step. */
    public Path child(Step next) {
        return new Path(this, next, null);
    }

    /** This path and then another. */
    public Path resolve(Path tail) {
        return size == 0 ? tail : tail.graft(0, this);
    }

    /** This path without its first {@code count} steps. */
    public Path skip(int count) {
        Objects.checkIndex(count, size + 1);
        return count == 0 ? this : graft(count, Paths.rootAt(Paths.prefix(this, count)));
    }

    private Path graft(int from, Path onto) {
        return size == from ? onto : new Path(parent().graft(from, onto), last(), keying);
    }

    /** This path without its last step; the root has none, and throws. */
    public Path parent() {
        if (parent == null) {
            throw new IllegalStateException("The root path has no parent.");
        }
        return parent;
    }

    /** The last step; the root has none, and throws. */
    public Step last() {
        if (step == null) {
            throw new IllegalStateException("The root path has no steps.");
        }
        return step;
    }

    /** The steps, from the root down. */
    public List<Step> steps() {
        return List.of(Paths.steps(this));
    }

    /** The number of steps. */
    public int size() {
        return size;
    }

    /** Whether this is the other path or lies below it. An {@link Index} never matches a {@link Key}. */
    public boolean startsWith(Path other) {
        return size > other.size ? parent().startsWith(other) : equals(other);
    }

    /** Returns what is at this path in any value, or null if the path leads nowhere there. */
    public @Nullable Object read(@Nullable Object root) {
        if (size == 0) {
            return root;
        }
        return Values.orNull(Values.child(parent().read(root), last(), keying));
    }

    /**
     * Whether the path is known to lead to or through something {@link Sensitive}. The paths of links, and of the changes
     * that plugins get, know. Keys below that point print as {@link Redaction#HIDDEN}.
     */
    public boolean isSensitive() {
        return size == 0 ? hiddenRoot : Secrets.isSecret(step) || parent().isSensitive();
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeBoolean(Secrets.isSecret(step));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        if (in.readBoolean() && step instanceof Property(String name)) {
            step = Secrets.step(name);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Path path
                && size == path.size
                && Objects.equals(step, path.step)
                && Objects.equals(parent, path.parent);
    }

    @Override
    public int hashCode() {
        return 31 * Objects.hashCode(parent) + Objects.hashCode(step);
    }

    @Override
    public String toString() {
        return size == 0 ? "(root)" : Paths.in(this, "");
    }
}
