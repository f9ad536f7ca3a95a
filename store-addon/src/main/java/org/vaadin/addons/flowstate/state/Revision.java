package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.BeanShape;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * One part of a store's value while many edits are made to it as one write. For plugins that repeat changes from
 * elsewhere: each constructor runs once and sees only the end result, and the cost follows the edits, not the value.
 *
 * <p>Valid only inside {@link #write}. A step that does not suit the value is an {@link IllegalArgumentException}.
 */
public final class Revision {
    private final @Nullable Schema schema;
    private final Map<Path.Step, Revision> parts = new LinkedHashMap<>(2);
    private final Set<Object> removed = new LinkedHashSet<>(0);
    private @Nullable Object value;
    private boolean replaced;
    private @Nullable RevisedList list;
    private @Nullable Entries entries;

    Revision(@Nullable Schema schema, @Nullable Object value) {
        this.schema = schema;
        this.value = value;
    }

    /** Edits the value of a link, in one write that wakes only the readers of what differs in the end. */
    public static boolean write(State<?> link, Consumer<Revision> edits) {
        return ((Link<?>) link).write((place, changes) -> {
            Revision whole = new Revision(place.schema(), place.value());
            edits.accept(whole);
            return whole.build(place, changes);
        });
    }

    /** The value as it was found or last {@linkplain #set set}, without the edits inside it. */
    public @Nullable Object value() {
        return value;
    }

    /** Replaces the value, and with it the edits inside it. */
    public void set(@Nullable Object replacement) {
        value = replacement;
        replaced = true;
        parts.clear();
        removed.clear();
        list = null;
        entries = null;
    }

    /** The component, map entry or list item (by index) one step down, or null if there is none. */
    public @Nullable Revision part(Path.Step step) {
        if (step instanceof Path.Index(int index)) {
            return list().item(index);
        }
        Revision part = parts.get(step);
        Object found = part != null ? null : Values.child(entries == null ? value : entries, step, null);
        if (part == null && found != Values.ABSENT) {
            part = new Revision(schema == null ? null : schema.child(step), found);
            parts.put(step, part);
        }
        return part;
    }

    /** The number of items that this list has by now. */
    public int size() {
        return list().size();
    }

    /** The key of this list's item at an index, or null if the store knows of no key for the list. */
    public @Nullable Object keyAt(int index) {
        return list().keyAt(index);
    }

    /** Whether this list has an item with the same key as the given one. */
    public boolean hasKeyOf(@Nullable Object item) {
        return list().hasKeyOf(item);
    }

    /** Inserts a list item, or puts a map entry. */
    public void add(Path.Step step, @Nullable Object added) {
        if (step instanceof Path.Index(int index)) {
            list().insert(index, added);
        } else {
            entries = entries().with(key(step), added);
            requireNonNull(part(step)).set(added);
        }
    }

    /** Removes a list item or a map entry. */
    public void remove(Path.Step step) {
        if (step instanceof Path.Index(int index)) {
            list().remove(index);
        } else {
            entries = entries().without(key(step));
            parts.remove(step);
            removed.add(key(step));
        }
    }

    /** Moves a list item. */
    public void move(int from, int to) {
        list().move(from, to);
    }

    /**
     * Repeats a change that was made to another version of this value. A keyed item is found wherever it is by now.
     *
     * @param replaceable is asked about the present value that the change would replace, remove or move
     * @return false, with nothing edited, if the target is gone or not replaceable, or an item's key is already there
     */
    public boolean repeat(Change change, Predicate<@Nullable Object> replaceable) {
        if (change instanceof Change.Replace) {
            Revision target = find(change.path(), change.position());
            if (target == null || !replaceable.test(target.value)) {
                return false;
            }
            target.set(change.after());
            return true;
        }
        Revision holder = find(change.path().parent(), change.position().parent());
        return holder != null && holder.repeatHere(change, replaceable);
    }

    private boolean repeatHere(Change change, Predicate<@Nullable Object> replaceable) {
        Path.Step position = change.position().last();
        if (!(position instanceof Path.Index ? value instanceof List : value instanceof Map)) {
            return false;
        }
        if (change instanceof Change.Insert && position instanceof Path.Index(int index)) {
            boolean fits = !hasKeyOf(change.after());
            if (fits) {
                list().insert(Math.min(index, size()), change.after());
            }
            return fits;
        }
        Path.Step step = locate(
                change.path().last(), change instanceof Change.Move move ? new Path.Index(move.from()) : position);
        Revision target = part(step);
        if (target == null ? !(change instanceof Change.Insert) : !replaceable.test(target.value)) {
            return false;
        }
        switch (change) {
            case Change.Move move -> move(((Path.Index) step).index(), Math.min(move.to(), size() - 1));
            case Change.Insert insert -> add(step, insert.after());
            default -> remove(step);
        }
        return true;
    }

    private @Nullable Revision find(Path path, Path position) {
        if (path.size() == 0) {
            return this;
        }
        Revision holder = find(path.parent(), position.parent());
        return holder == null || (position.last() instanceof Path.Index && !(holder.value instanceof List))
                ? null
                : holder.part(holder.locate(path.last(), position.last()));
    }

    /** Where a step leads now. A keyed item is most likely still near the position that it had. */
    private Path.Step locate(Path.Step step, Path.Step position) {
        return step instanceof Path.Key(Object key) && position instanceof Path.Index(int was)
                ? new Path.Index(list().indexOf(key, was))
                : position;
    }

    private RevisedList list() {
        if (list == null) {
            if (!(value instanceof List<?> items)) {
                throw new IllegalArgumentException("Cannot revise the items of a value that is not a list.");
            }
            list = new RevisedList(schema, items);
        }
        return list;
    }

    private Map<?, ?> map() {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw new IllegalArgumentException("Cannot revise the entries of a value that is not a map.");
    }

    private Entries entries() {
        return entries == null ? Entries.of(map()) : entries;
    }

    private static Object key(Path.Step step) {
        if (step instanceof Path.Entry(Object key)) {
            return key;
        }
        throw new IllegalArgumentException("Only an Index or an Entry can be added or removed, not " + step + ".");
    }

    /** Returns the end result, and lists how it differs from the value at the place. */
    @Nullable
    Object build(Place place, List<Change> changes) {
        if (!replaced) {
            return assemble(place, changes);
        }
        Object result = assemble(place.withDefault(value), new ArrayList<>());
        Diff.between(place, place.value(), result, changes);
        return result;
    }

    /** The end result of a value that is new to the store. */
    @Nullable
    Object buildNew(Place parent, Path.Step step) {
        return assemble(parent.child(step, value), new ArrayList<>());
    }

    private @Nullable Object assemble(Place place, List<Change> changes) {
        if (list != null) {
            return list.build(place, changes);
        }
        if (parts.isEmpty() && entries == null) {
            return value;
        }
        return value instanceof Map ? assembleMap(place, changes) : assembleMembers(place, changes);
    }

    private Object assembleMap(Place place, List<Change> changes) {
        Map<?, ?> before = map();
        Entries after = entries();
        for (Object key : removed) {
            if (before.containsKey(key) && !after.containsKey(key)) {
                changes.add(Diff.removal(place, new Path.Entry(key), before.get(key)));
            }
        }
        for (Map.Entry<Path.Step, Revision> part : parts.entrySet()) {
            Path.Step step = part.getKey();
            Object key = key(step);
            Object built;
            if (before.containsKey(key)) {
                built = part.getValue().build(place.child(step, before.get(key)), changes);
            } else {
                built = part.getValue().buildNew(place, step);
                changes.add(Diff.insertion(place, step, built));
            }
            after = after.with(key, built);
        }
        return after;
    }

    private Object assembleMembers(Place place, List<Change> changes) {
        Object original = requireNonNull(Lazy.behind(value));
        Shape shape = Shape.of(original.getClass());
        Map<String, @Nullable Object> given = new LinkedHashMap<>();
        Map<String, @Nullable Object> wanted = new LinkedHashMap<>();
        Map<String, List<Change>> made = new HashMap<>();
        parts.forEach((step, part) -> {
            List<Change> inside = new ArrayList<>();
            Object built = part.build(place.child(step, Values.child(original, step, null)), inside);
            String name = ((Path.Property) step).name();
            if (!inside.isEmpty()) {
                given.put(name, built);
                made.put(name, inside);
            }
            if (!inside.isEmpty() || part.replaced) {
                wanted.put(name, built);
            }
        });
        if (given.isEmpty()) {
            return original;
        }
        Object copy = place.copy(original, given);
        if (shape instanceof BeanShape bean) {
            copy = bean.restore(place, copy, wanted, Values::same);
        }
        for (Member member : shape.members()) {
            List<Change> inside = made.get(member.step().name());
            Object stored = inside == null ? member.peek(copy) : member.read(copy);
            // The constructor may have adjusted what it was given, or any other component.
            if (inside != null && Values.same(given.get(member.step().name()), stored)) {
                changes.addAll(inside);
                if (given.get(member.step().name()) instanceof Rows rows && stored != rows) {
                    rows.standFor((List<?>) requireNonNull(stored));
                }
            } else {
                Diff.child(place, member.step(), member.peek(original), stored, changes);
            }
        }
        return copy;
    }
}
