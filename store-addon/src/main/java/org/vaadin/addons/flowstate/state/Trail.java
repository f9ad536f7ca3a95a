package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** How a link gets from the root to its value: its path, and the defaults and narrowings along it. */
abstract class Trail implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Trail ROOT = new Top();

    private final Path path;

    private Trail(Path path) {
        this.path = path;
    }

    static Trail root() {
        return ROOT;
    }

    static Trail of(Path path, Schema schema) {
        schema.learn(path);
        return ROOT.follow(path, null);
    }

    final Path path() {
        return path;
    }

    /**
     * The value, or {@link Values#ABSENT}.
     *
     * @param strict whether to do without the last values of items that are gone
     */
    abstract @Nullable Object read(@Nullable Object root, boolean strict);

    /** Where a write goes, or null if it is to be ignored. Throws for a null parent. */
    final @Nullable Place locate(Place top) {
        return locate(top, path);
    }

    abstract @Nullable Place locate(Place top, Path target);

    /** Whether the two read and write alike. */
    final boolean leadsAs(Trail other) {
        return switch (this) {
            case Child a ->
                other instanceof Child b && path.last().equals(other.path.last()) && a.parent.leadsAs(b.parent);
            case Case a -> other instanceof Case b && a.type == b.type && a.wide.leadsAs(b.wide);
            case Fallback a ->
                other instanceof Fallback b && Values.same(a.fallback, b.fallback) && a.plain.leadsAs(b.plain);
            case Elements a -> other instanceof Elements b && a.set.leadsAs(b.set);
            default -> other instanceof Top;
        };
    }

    final Trail child(Path.Step step) {
        return step instanceof Path.Index(int index)
                ? new Position(this, path.child(step), index)
                : new Child(this, path.child(step));
    }

    final Trail item(Object key, Keying keying, LastValues lastValues) {
        Path item = new Path(path, new Path.Key(key), keying);
        return new Item(this, item, lastValues.of(item));
    }

    final Trail follow(Path below, @Nullable Engine engine) {
        if (below.size() == 0) {
            return this;
        }
        Trail parent = follow(below.parent(), engine);
        Keying keying = below.keying();
        if (engine != null && below.last() instanceof Path.Key(Object key)) {
            return parent.item(key, engine.keying(parent.path(), keying), engine.lastValues());
        }
        return new Child(parent, new Path(parent.path(), below.last(), keying));
    }

    final Trail narrow(Class<?> type) {
        return new Case(this, type);
    }

    final Trail elements() {
        return new Elements(this);
    }

    final Trail orElse(@Nullable Object fallback) {
        return new Fallback(this, fallback);
    }

    private static final class Top extends Trail {
        private static final long serialVersionUID = 1L;

        Top() {
            super(Path.root());
        }

        @Override
        @Nullable
        Object read(@Nullable Object root, boolean strict) {
            return root;
        }

        @Override
        Place locate(Place top, Path target) {
            return top;
        }
    }

    private static class Child extends Trail {
        private static final long serialVersionUID = 1L;

        final Trail parent;

        Child(Trail parent, Path path) {
            super(path);
            this.parent = parent;
        }

        @Override
        @Nullable
        Object read(@Nullable Object root, boolean strict) {
            return Values.child(parent.read(root, strict), path().last(), path().keying());
        }

        @Override
        @Nullable
        Place locate(Place top, Path target) {
            Place above = parent.locate(top, target);
            Path.Step step = path().last();
            if (above == null || step instanceof Path.Index || step instanceof Path.Key) {
                return above == null ? null : above.step(step, path().keying());
            }
            above = above.showing(Lazy.load(above.value(), above::describe));
            Object owner = above.value();
            if (step instanceof Path.Entry && (owner == null || owner instanceof Map)) {
                return (owner == null ? above.withDefault(Map.of()) : above).step(step, null);
            }
            if (owner == null) {
                throw new NullParentException("Cannot write " + target.in(top.store()) + ": " + above.describe()
                        + " is null. Set it first, or give its link a default with orElse(...).");
            }
            Member member = step instanceof Path.Property property
                    ? Shape.of(owner.getClass()).member(property.name())
                    : null;
            if (member == null) {
                throw new NullParentException("Cannot write " + target.in(top.store()) + ": " + above.describe()
                        + " is a " + owner.getClass().getSimpleName() + ", which has no such part."
                        + " For a sealed type, narrow the link with as(...).");
            }
            // The owner's class may have a sensitive mark that the type of the link's accessor lacks.
            return above.child(Secrets.isSecret(member.step()) ? member.step() : step, member.read(owner));
        }
    }

    /** Keeps its index at hand: among thousands of links, the path and its step are two more misses of the cache. */
    private static final class Position extends Child {
        private static final long serialVersionUID = 1L;

        private final int index;

        Position(Trail parent, Path path, int index) {
            super(parent, path);
            this.index = index;
        }

        @Override
        @Nullable
        Object read(@Nullable Object root, boolean strict) {
            List<?> list = Rows.view(parent.read(root, strict));
            return list != null && index >= 0 && index < list.size() ? list.get(index) : Values.ABSENT;
        }

        @Override
        @Nullable
        Place locate(Place top, Path target) {
            Place above = parent.locate(top, target);
            return above == null ? null : above.step(new Path.Index(index), null);
        }
    }

    /** The way to a write's target is cut. */
    static final class NullParentException extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        NullParentException(String message) {
            super(message);
        }
    }

    private static final class Item extends Child {
        private static final long serialVersionUID = 1L;

        private final LastValues.Last last;
        // Where the item was last time; any thread's guess will do.
        private transient int hint;

        Item(Trail parent, Path path, LastValues.Last last) {
            super(parent, path);
            this.last = last;
        }

        @Override
        @Nullable
        Object read(@Nullable Object root, boolean strict) {
            List<?> list = Rows.view(parent.read(root, strict));
            if (list != null) {
                Keying keying = requireNonNull(path().keying());
                Object key = ((Path.Key) path().last()).key();
                int index = hint;
                Object item = index < list.size() ? list.get(index) : null;
                if (item != null && key.equals(keying.of(item))) {
                    return last.seen(item);
                }
                index = Rows.indexOf(list, keying, key);
                if (index >= 0) {
                    hint = index;
                    return last.seen(list.get(index));
                }
            }
            return strict ? Values.ABSENT : last.value();
        }
    }

    private static final class Case extends Trail {
        private static final long serialVersionUID = 1L;

        private final Trail wide;
        private final Class<?> type;

        Case(Trail wide, Class<?> type) {
            super(wide.path());
            this.wide = wide;
            this.type = type;
        }

        @Override
        @Nullable
        Object read(@Nullable Object root, boolean strict) {
            Object value = wide.read(root, strict);
            // A proxy is of the declared class, whichever subclass its entity has.
            value = Lazy.load(value, this::path);
            return type.isInstance(value) ? value : Values.ABSENT;
        }

        @Override
        @Nullable
        Place locate(Place top, Path target) {
            Place place = wide.locate(top, target);
            return place != null && type.isInstance(Lazy.load(place.value(), place::describe)) ? place : null;
        }
    }

    /** A set, seen as the list of its elements. */
    private static final class Elements extends Trail {
        private static final long serialVersionUID = 1L;

        private final Trail set;

        Elements(Trail set) {
            super(set.path());
            this.set = set;
        }

        @Override
        @Nullable
        Object read(@Nullable Object root, boolean strict) {
            Object value = set.read(root, strict);
            return value instanceof Set ? Rows.view(value) : value;
        }

        @Override
        @Nullable
        Place locate(Place top, Path target) {
            Place place = set.locate(top, target);
            return place == null ? null : place.showing(Rows.view(place.value()));
        }
    }

    private static final class Fallback extends Trail {
        private static final long serialVersionUID = 1L;

        private final Trail plain;
        private final @Nullable Object fallback;

        Fallback(Trail plain, @Nullable Object fallback) {
            super(plain.path());
            this.plain = plain;
            this.fallback = fallback;
        }

        @Override
        @Nullable
        Object read(@Nullable Object root, boolean strict) {
            Object value = plain.read(root, strict);
            if (value != null && value != Values.ABSENT) {
                return value;
            }
            return strict && !isWritable(root) ? Values.ABSENT : fallback;
        }

        private boolean isWritable(@Nullable Object root) {
            try {
                return locate(Place.top("", null, root)) != null;
            } catch (NullParentException e) {
                return false;
            }
        }

        @Override
        @Nullable
        Place locate(Place top, Path target) {
            Place place = plain.locate(top, target);
            if (place != null && place.value() != null) {
                return place;
            }
            Place empty = plain instanceof Case narrowed ? narrowed.wide.locate(top, target) : place;
            return empty == null ? null : empty.withDefault(fallback);
        }
    }
}
