package org.vaadin.addons.flowstate.state.internal.snapshot;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.collection.SparseList;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * An immutable tree of plugin data that mirrors the state, by position. It exists only where there is data; null is the
 * empty tree.
 *
 * @param count the number of values here and below
 */
public record DataNode(
        @Nullable Object value,
        int count,
        Map<Object, @Nullable Object> named,
        @Nullable SparseList<DataNode> items) implements Serializable {

    private static final DataNode EMPTY = new DataNode(null, 0, Map.of(), null);

    public static int countOf(@Nullable DataNode node) {
        return node == null ? 0 : node.count;
    }

    public static @Nullable DataNode find(@Nullable DataNode root, Path position) {
        if (root == null || position.size() == 0) {
            return root;
        }
        DataNode parent = find(root, position.parent());
        return parent == null ? null : parent.child(position.last());
    }

    public static @Nullable DataNode edit(
            @Nullable DataNode root, Path position, UnaryOperator<@Nullable DataNode> edit) {
        if (position.size() == 0) {
            return edit.apply(root);
        }
        Path.Step step = position.last();
        return edit(root, position.parent(), parent -> {
            DataNode old = parent == null ? null : parent.child(step);
            DataNode now = edit.apply(old);
            return now == old ? parent : (parent == null ? EMPTY : parent).withChild(step, old, now);
        });
    }

    public static @Nullable DataNode withValue(@Nullable DataNode node, @Nullable Object value) {
        DataNode old = node == null ? EMPTY : node;
        if (Objects.equals(old.value, value)) {
            return node;
        }
        int count = old.count - (old.value == null ? 0 : 1) + (value == null ? 0 : 1);
        return count == 0 ? null : new DataNode(value, count, old.named, old.items);
    }

    /** Repeats an insert, a removal or a move. */
    static @Nullable DataNode follow(@Nullable DataNode root, Change change) {
        DataNode cleared = change instanceof Change.Remove ? edit(root, change.position(), node -> null) : root;
        if (cleared == null || !(change.position().last() instanceof Path.Index(int index))) {
            return cleared;
        }
        return edit(cleared, change.position().parent(), list -> {
            if (list == null || list.items == null) {
                return list;
            }
            SparseList<DataNode> items = switch (change) {
                case Change.Move move ->
                    SparseList.insert(
                            SparseList.remove(list.items, move.from()), index, SparseList.get(list.items, move.from()));
                case Change.Remove remove -> SparseList.remove(list.items, index);
                default -> SparseList.insert(list.items, index, null);
            };
            return new DataNode(list.value, list.count, list.named, items);
        });
    }

    private @Nullable DataNode child(Path.Step step) {
        return step instanceof Path.Index(int index) ? SparseList.get(items, index) : (DataNode) named.get(step);
    }

    private @Nullable DataNode withChild(Path.Step step, @Nullable DataNode old, @Nullable DataNode now) {
        int total = count - countOf(old) + countOf(now);
        if (total == 0) {
            return null;
        }
        if (step instanceof Path.Index(int index)) {
            return new DataNode(value, total, named, SparseList.set(items, index, now));
        }
        if (named.size() == (old == null ? 0 : 1)) {
            return new DataNode(
                    value, total, now == null ? Map.of() : Map.<Object, @Nullable Object>of(step, now), items);
        }
        Entries entries = Entries.of(named);
        return new DataNode(value, total, now == null ? entries.without(step) : entries.with(step, now), items);
    }

    public void collect(Place place, List<Map.Entry<Path, Object>> found) {
        if (value != null) {
            found.add(Map.entry(place.path(), value));
        }
        Set<Object> steps = new LinkedHashSet<>();
        if (named.size() > 1 && place.value() != null) {
            Shape.of(place.value().getClass()).members().forEach(member -> steps.add(member.step()));
        }
        steps.addAll(named.keySet());
        steps.forEach(step -> collect(place, (Path.Step) step, (DataNode) named.get(step), found));
        SparseList.forEach(items, 0, (item, index) -> collect(place, new Path.Index(index), item, found));
    }

    private static void collect(
            Place parent, Path.Step step, @Nullable DataNode node, List<Map.Entry<Path, Object>> found) {
        if (node != null) {
            node.collect(parent.child(step, Values.child(parent.value(), step, null)), found);
        }
    }
}
