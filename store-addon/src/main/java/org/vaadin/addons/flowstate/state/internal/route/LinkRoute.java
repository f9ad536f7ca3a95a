package org.vaadin.addons.flowstate.state.internal.route;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** How a link gets from the root to its value: its path, and the defaults and narrowings along it. */
public abstract class LinkRoute implements Serializable {
    private static final LinkRoute ROOT = new AtRoot();

    private final Path path;

    private LinkRoute(Path path) {
        this.path = path;
    }

    public static LinkRoute root() {
        return ROOT;
    }

    public static LinkRoute of(Path path, Schema schema) {
        schema.learn(path);
        return ROOT.follow(path);
    }

    public final Path path() {
        return path;
    }

    /**
     * The value, or {@link Values#ABSENT}.
     *
     * @param strict whether to do without the last values of items that are gone
     */
    public abstract @Nullable Object read(@Nullable Object root, boolean strict);

    /** Where a write goes, or null if it is to be ignored. Throws for a null parent. */
    public final @Nullable Place locate(Place top) {
        return locate(top, path);
    }

    abstract @Nullable Place locate(Place top, Path target);

    /** Whether the two read and write alike. */
    public final boolean leadsAs(LinkRoute other) {
        return switch (this) {
            case OneStep a ->
                other instanceof OneStep b && path.last().equals(other.path.last()) && a.parent.leadsAs(b.parent);
            case Narrowed a -> other instanceof Narrowed b && a.type == b.type && a.wide.leadsAs(b.wide);
            case Fallback a ->
                other instanceof Fallback b && Values.same(a.fallback, b.fallback) && a.plain.leadsAs(b.plain);
            case Elements a -> other instanceof Elements b && a.set.leadsAs(b.set);
            default -> other instanceof AtRoot;
        };
    }

    public final LinkRoute child(Path.Step step) {
        return step instanceof Path.Index(int index)
                ? new AtIndex(this, path.child(step), index)
                : new OneStep(this, path.child(step));
    }

    public final LinkRoute item(Object key, Keying keying, LastValues lastValues) {
        Path item = Paths.child(path, new Path.Key(key), keying);
        return new AtKey(this, item, lastValues.of(item));
    }

    public final LinkRoute follow(Path below) {
        if (below.size() == 0) {
            return this;
        }
        LinkRoute parent = follow(below.parent());
        return new OneStep(parent, Paths.child(parent.path(), below.last(), Paths.keying(below)));
    }

    public final LinkRoute narrow(Class<?> type) {
        return new Narrowed(this, type);
    }

    public final LinkRoute elements() {
        return new Elements(this);
    }

    public final LinkRoute orElse(@Nullable Object fallback) {
        return new Fallback(this, fallback);
    }

    private static final class AtRoot extends LinkRoute {
        AtRoot() {
            super(Path.root());
        }

        @Override
        public @Nullable Object read(@Nullable Object root, boolean strict) {
            return root;
        }

        @Override
        Place locate(Place top, Path target) {
            return top;
        }
    }

    private static class OneStep extends LinkRoute {
        final LinkRoute parent;

        OneStep(LinkRoute parent, Path path) {
            super(path);
            this.parent = parent;
        }

        @Override
        public @Nullable Object read(@Nullable Object root, boolean strict) {
            return Values.child(parent.read(root, strict), path().last(), Paths.keying(path()));
        }

        @Override
        @Nullable
        Place locate(Place top, Path target) {
            Place above = parent.locate(top, target);
            Path.Step step = path().last();
            if (above == null || step instanceof Path.Index || step instanceof Path.Key) {
                return above == null ? null : above.step(step, Paths.keying(path()));
            }
            above = above.showing(Lazy.load(above.value(), above::describe));
            Object owner = above.value();
            if (step instanceof Path.Entry && (owner == null || owner instanceof Map)) {
                return (owner == null ? above.withDefault(Map.of()) : above).step(step, null);
            }
            if (owner == null) {
                throw new NullParentException("Cannot write " + Paths.in(target, top.store()) + ": " + above.describe()
                        + " is null. Set it first, or give its link a default with orElse(...).");
            }
            Member member = step instanceof Path.Property property
                    ? Shape.of(owner.getClass()).member(property.name())
                    : null;
            if (member == null) {
                throw new NullParentException("Cannot write " + Paths.in(target, top.store()) + ": " + above.describe()
                        + " is a " + owner.getClass().getSimpleName() + ", which has no such part."
                        + " For a sealed type, narrow the link with as(...).");
            }
            // The owner's class may have a sensitive mark that the type of the link's accessor lacks.
            return above.child(Secrets.isSecret(member.step()) ? member.step() : step, member.read(owner));
        }
    }

    /** Keeps its index at hand: among thousands of links, the path and its step are two more misses of the cache. */
    private static final class AtIndex extends OneStep {
        private final int index;

        AtIndex(LinkRoute parent, Path path, int index) {
            super(parent, path);
            this.index = index;
        }

        @Override
        public @Nullable Object read(@Nullable Object root, boolean strict) {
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
    public static final class NullParentException extends IllegalStateException {
        NullParentException(String message) {
            super(message);
        }
    }

    private static final class AtKey extends OneStep {
        private final LastValues.Last last;
        // Where the item was last time; any thread's guess will do.
        private transient int hint;

        AtKey(LinkRoute parent, Path path, LastValues.Last last) {
            super(parent, path);
            this.last = last;
        }

        @Override
        public @Nullable Object read(@Nullable Object root, boolean strict) {
            List<?> list = Rows.view(parent.read(root, strict));
            if (list != null) {
                Keying keying = requireNonNull(Paths.keying(path()));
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

    private static final class Narrowed extends LinkRoute {
        private final LinkRoute wide;
        private final Class<?> type;

        Narrowed(LinkRoute wide, Class<?> type) {
            super(wide.path());
            this.wide = wide;
            this.type = type;
        }

        @Override
        public @Nullable Object read(@Nullable Object root, boolean strict) {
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
    private static final class Elements extends LinkRoute {
        private final LinkRoute set;

        Elements(LinkRoute set) {
            super(set.path());
            this.set = set;
        }

        @Override
        public @Nullable Object read(@Nullable Object root, boolean strict) {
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

    private static final class Fallback extends LinkRoute {
        private final LinkRoute plain;
        private final @Nullable Object fallback;

        Fallback(LinkRoute plain, @Nullable Object fallback) {
            super(plain.path());
            this.plain = plain;
            this.fallback = fallback;
        }

        @Override
        public @Nullable Object read(@Nullable Object root, boolean strict) {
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
            Place empty = plain instanceof Narrowed narrowed ? narrowed.wide.locate(top, target) : place;
            return empty == null ? null : empty.withDefault(fallback);
        }
    }
}
