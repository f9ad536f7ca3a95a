package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.dom.Element;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.PendingChildren;
import org.vaadin.addons.flowstate.internal.vaadin.Unchecked;
import org.vaadin.addons.flowstate.state.internal.value.ListDiff;

/**
 * A run of rows among a parent's children. It finds its place by its own rows, and while it has none by an empty text, so
 * other code may add and remove siblings anywhere. A parent with nothing else in it is left empty.
 */
final class RowRun implements Serializable {
    private static final String SHARED =
            "Bind.children got one component for two items. Create a new one each time the factory runs.";

    private final Element parent;
    private final PendingChildren pending;
    private List<Element> rows = new ArrayList<>();
    private boolean alone = true;
    private boolean released;
    private @Nullable Element marker;

    // Where the first row was when last seen.
    private int offset;
    // While the rows wait outside the parent: the children that came after them.
    private @Nullable List<Element> parkedBefore;
    private transient @Nullable Exception failure;

    RowRun(Component owner) {

        parent = owner.getElement();
        pending = new PendingChildren(parent);
        RowRun earlier = ComponentUtil.getData(owner, RowRun.class);
        ComponentUtil.setData(owner, RowRun.class, this);
        if (earlier != null && !earlier.released) {
            alone = earlier.alone = false;
            earlier.show(earlier.rows);
        }
        offset = parent.getChildCount();
    }

    /** The row's index among the parent's children, or -1 if other code has taken it away. */
    private int find(int index) {
        int at = offset + index;
        if (at >= 0 && at < parent.getChildCount() && parent.getChild(at).equals(rows.get(index))) {
            return at;
        }
        at = parent.indexOfChild(rows.get(index));
        offset = at < 0 ? offset : at - index;
        return at;
    }

    void insert(int index, Element row) {
        int neighbour = rows.isEmpty() || parkedBefore != null ? -1 : find(Math.max(0, index - 1));
        if (neighbour < 0) {
            List<Element> wanted = new ArrayList<>(rows);
            wanted.add(index, row);
            show(wanted);
            return;
        }
        if (parent.equals(row.getParent()) && rows.contains(row)) {
            throw new IllegalArgumentException(SHARED);
        }
        rows.add(index, row);
        try {
            parent.insertChild(index == 0 ? neighbour : neighbour + 1, row);
        } catch (Exception e) {
            fail(e);
        }
        pending.putInOrder();
    }

    void remove(int index) {
        if (rows.size() == 1) {
            show(List.of());
            return;
        }
        int at = find(index);
        rows.remove(index);
        if (at >= 0) {
            pending.remove(at);
            pending.putInOrder();
        }
    }

    /** Shows these rows, moving as few as can be. */
    void show(List<Element> wanted) {
        List<Element> old = rows;
        rows = new ArrayList<>(wanted);
        if (parkedBefore != null) {
            return;
        }
        if (new HashSet<>(wanted).size() < wanted.size()) {
            throw new IllegalArgumentException(SHARED);
        }
        Set<Element> own = new HashSet<>(old);
        if (marker != null) {
            own.add(marker);
        }
        boolean marks = wanted.isEmpty() && (!alone || parent.getChildren().anyMatch(child -> !own.contains(child)));
        marker = marks ? Objects.requireNonNullElseGet(marker, () -> Element.createText("")) : null;
        place(marker == null ? wanted : List.of(marker), own);
    }

    private void place(List<Element> wanted, Set<Element> own) {
        List<Element> children = parent.getChildren().toList();
        Set<Element> staying = staying(wanted, children);
        own.addAll(wanted);
        offset = IntStream.range(0, children.size())
                .filter(i -> own.contains(children.get(i)))
                .findFirst()
                .orElse(Math.clamp(offset, 0, children.size()));

        List<Element> result = new ArrayList<>(children.subList(0, offset));
        int next = 0;
        for (int i = offset - 1; i < children.size(); i++) {
            if (i < offset || staying.contains(children.get(i))) {
                // The row that stays here, if any, and then those that go between it and the next to stay.
                for (boolean stays = i >= offset;
                        next < wanted.size() && (stays || !staying.contains(wanted.get(next)));
                        stays = false) {
                    result.add(wanted.get(next++));
                }
            } else if (!own.contains(children.get(i))) {
                result.add(children.get(i));
            }
        }
        pending.rearrange(child -> own.contains(child) && !staying.contains(child), result, this::fail);
    }

    private static Set<Element> staying(List<Element> wanted, List<Element> children) {
        Map<Element, Integer> places = HashMap.newHashMap(children.size());
        children.forEach(child -> places.put(child, places.size()));
        int[] present = wanted.stream()
                .map(places::get)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .toArray();
        boolean[] stays = ListDiff.longestRisingRun(present, children.size());
        return IntStream.of(present)
                .filter(i -> stays[i])
                .mapToObj(children::get)
                .collect(Collectors.toSet());
    }

    /** Takes the rows out of a parent that is being detached, which must not be given a marker meanwhile. */
    void park() {
        if (parkedBefore == null && !rows.isEmpty()) {
            Set<Element> own = new HashSet<>(rows);
            int last = find(rows.size() - 1);
            parkedBefore = parent.getChildren().skip(last + 1L).toList();
            pending.rearrange(own::contains, List.of(), this::fail);
        }
    }

    void unpark() {
        if (parkedBefore != null) {
            // With a later run in the same parent, or an earlier one, the count of children before this one tells
            // nothing.

            offset = parkedBefore.stream()
                    .mapToInt(parent::indexOfChild)
                    .filter(at -> at >= 0)
                    .findFirst()
                    .orElse(alone ? offset : parent.getChildCount());
            parkedBefore = null;
            show(rows);
        }
    }

    /** Leaves the rows where they are. */
    void release() {
        released = true;
        unpark();
        if (marker != null) {
            pending.rearrange(marker::equals, List.of(), this::fail);
            marker = null;
        }
    }

    void fail(Exception e) {
        failure = failure == null ? e : failure;
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** Throws the first exception since the last call. Until then the work goes on, so the other rows match their items. */
    void throwFailure() {
        Exception thrown = failure;
        failure = null;
        if (thrown != null) {
            throw Unchecked.rethrow(thrown);
        }
    }
}
