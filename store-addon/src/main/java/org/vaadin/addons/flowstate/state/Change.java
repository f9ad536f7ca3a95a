package org.vaadin.addons.flowstate.state;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One smallest difference that a write made. Replacing a record, a list or a map is reported as the changes inside it;
 * a JavaBean that is replaced, or a value of another class, is one {@link Replace}.
 *
 * <p>Changes come in order, and each one's indexes count from the state that the one before left. Within one write,
 * the position of every {@link Replace} and {@link Insert} is also its position after the write.
 *
 * <p>The changes that a store reports print on one line, without their {@link Sensitive} values.
 */
public sealed interface Change extends Serializable {

    /** Where it happened, with the items of keyed lists named by key. */
    Path path();

    /** Where it happened, with all list items named by index. */
    Path position();

    /** What was there; null for an {@link Insert}. */
    @Nullable
    Object before();

    /** What is there now; null for a {@link Remove}. */
    @Nullable
    Object after();

    /** The same change at another place, such as one that was found in a part of the state, seen from the root. */
    default Change withPaths(Path path, Path position) {
        return switch (this) {
            case Replace c -> new Replace(path, position, c.before(), c.after());
            case Insert c -> new Insert(path, position, c.after());
            case Remove c -> new Remove(path, position, c.before());
            case Move c -> new Move(path, position, c.from(), c.after());
        };
    }

    /** A value took the place of another. */
    record Replace(
            Path path,
            Path position,
            @Nullable Object before,
            @Nullable Object after) implements Change {
        @Override
        public String toString() {
            return path + ": " + Redaction.print(path, before) + " -> " + Redaction.print(path, after);
        }
    }

    /** A list item or a map entry was added; the path leads to it. */
    record Insert(Path path, Path position, @Nullable Object after) implements Change {
        @Override
        public @Nullable Object before() {
            return null;
        }

        @Override
        public String toString() {
            return path + ": added " + Redaction.print(path, after);
        }
    }

    /** A list item or a map entry was removed; the path leads to where it was. */
    record Remove(Path path, Path position, @Nullable Object before) implements Change {
        @Override
        public @Nullable Object after() {
            return null;
        }

        @Override
        public String toString() {
            return path + ": removed " + Redaction.print(path, before);
        }
    }

    /** A list item left the index {@code from}; the path leads to where it is now. */
    record Move(
            Path path, Path position, int from, @Nullable Object after) implements Change {

        /** The index that the item has now. */
        public int to() {
            return ((Path.Index) position.last()).index();
        }

        @Override
        public @Nullable Object before() {
            return after;
        }

        @Override
        public String toString() {
            return path + ": moved from " + from + " to " + to();
        }
    }
}
