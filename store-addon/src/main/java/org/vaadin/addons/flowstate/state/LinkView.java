package org.vaadin.addons.flowstate.state;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.react.StoreValue;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;

/** A read-only aspect of a link. */
final class LinkView<T extends @Nullable Object> extends LiveValue<T> implements StoreValue {
    enum Aspect {
        VALUE,
        EXISTS,
        SIZE,
        LIST_KEYS,
        MAP_KEYS
    }

    private final Link<?> link;
    private final Aspect aspect;

    LinkView(Link<?> link, Aspect aspect) {

        this.link = link;
        this.aspect = aspect;
    }

    @Override
    public Path path() {
        return link.path();
    }

    @Override
    public Engine engine() {
        return link.engine();
    }

    @Override
    public int facet() {
        return aspect == Aspect.VALUE ? Watch.VALUE : Watch.SHAPE;
    }

    @Override
    public @Nullable Object read(Snapshot snapshot) {
        if (aspect == Aspect.EXISTS) {
            return link.read(snapshot, true) != Values.ABSENT;
        }
        Object value = aspect == Aspect.VALUE ? link.read(snapshot) : Lazy.load(link.read(snapshot), link::toString);
        return switch (aspect) {
            case SIZE -> value instanceof List<?> list ? list.size() : value instanceof Map<?, ?> map ? map.size() : 0;
            case LIST_KEYS -> value instanceof List<?> list ? new Keys(Rows.of(list), keying()) : List.of();
            case MAP_KEYS ->
                value instanceof Map<?, ?> map
                        ? Collections.unmodifiableSequencedSet(new LinkedHashSet<>(map.keySet()))
                        : Set.of();
            default -> value;
        };
    }

    @Override
    public boolean isLogged() {
        return aspect == Aspect.VALUE || aspect == Aspect.LIST_KEYS;
    }

    @Override
    public Change adapt(Change change) {
        Change local = StoreValue.super.adapt(change);
        if (aspect != Aspect.LIST_KEYS) {
            return local;
        }
        return switch (local) {
            case Change.Insert c -> new Change.Insert(c.path(), c.position(), keying().of(c.after()));
            case Change.Remove c -> new Change.Remove(c.path(), c.position(), keying().of(c.before()));
            case Change.Move c -> new Change.Move(c.path(), c.position(), c.from(), keying().of(c.after()));
            case Change.Replace c -> c;
        };
    }

    @Override
    public List<Change> diff(@Nullable Object before, @Nullable Object after) {
        if (aspect != Aspect.LIST_KEYS) {
            return aspect == Aspect.VALUE ? link.diff(before, after) : super.diff(before, after);
        }
        Schema byKey = new Schema();
        byKey.register(Path.root(), Keying.SELF);
        List<Change> changes = new ArrayList<>();
        Diff.between(Place.top(toString(), Paths.rootAt(path()), byKey, after), before, after, changes);
        return changes;
    }

    @Override
    public boolean isPrivate() {
        return link.isPrivate();
    }

    @Override
    public String toString() {
        return link.toString();
    }

    private Keying keying() {
        return ((ListLink<?>) link).keying();
    }

    /** The keys of one version of a list, worked out as they are read. */
    private static final class Keys extends AbstractList<@Nullable Object> implements Serializable {
        private final transient List<?> items;
        private final transient Keying keying;

        Keys(List<?> items, Keying keying) {
            this.items = items;
            this.keying = keying;
        }

        @Override
        public @Nullable Object get(int index) {
            return keying.of(items.get(index));
        }

        @Override
        public int size() {
            return items.size();
        }

        private Object writeReplace() {
            return Collections.unmodifiableList(new ArrayList<>(this));
        }
    }
}
