package org.vaadin.addons.flowstate.bind.internal.grid;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.data.provider.ListDataProvider;
import com.vaadin.flow.dom.Element;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.FieldSync;

/** What the component in a cell is like. */
final class Cells {
    private Cells() {}

    static boolean hasField(Component cell) {
        return cell instanceof HasValue || cell.getChildren().anyMatch(Cells::hasField);
    }

    /** Whether a field in it is bound through a list that its item has left, as for another parent in a tree. */
    static boolean hasLostItsItem(Component cell) {
        FieldSync<?> sync = FieldSync.of(cell);
        return sync != null ? sync.leadsNowhere() : cell.getChildren().anyMatch(Cells::hasLostItsItem);
    }

    /**
     * Whether the cell holds nothing but bound fields, whose look its renderer does not take from the part of the row that
     * changed.
     * Such a cell need not be built again, and so cannot lose a focus that the server has yet to hear of.
     */
    static <E> boolean followsByItself(Component cell, Function<E, Component> build, E before, E after) {
        List<Component> shown = parts(cell);
        if (shown.stream().anyMatch(part -> FieldSync.of(part) == null)) {
            return false;
        }
        Component then = build.apply(before);
        Component now = build.apply(after);
        return then != null
                && now != null
                && pairwise(shown, parts(now), FieldSync::haveOneLink)
                && lookAlike(then.getElement(), now.getElement())
                && pairwise(parts(then), parts(now), Cells::offerAlike);
    }

    /** What is in a cell, apart from its layouts. */
    private static List<Component> parts(Component cell) {
        boolean layout = cell instanceof HasComponents
                && !(cell instanceof HasValue)
                && cell.getChildren().findAny().isPresent();
        return layout
                ? cell.getChildren().flatMap(child -> parts(child).stream()).toList()
                : List.of(cell);
    }

    private static boolean pairwise(List<Component> a, List<Component> b, BiPredicate<Component, Component> test) {
        return a.size() == b.size() && IntStream.range(0, a.size()).allMatch(i -> test.test(a.get(i), b.get(i)));
    }

    private static boolean offerAlike(Component a, Component b) {
        return !(a instanceof ComboBoxBase<?, ?, ?> then && b instanceof ComboBoxBase<?, ?, ?> now)
                || then.getDataProvider() == now.getDataProvider()
                || (then.getDataProvider() instanceof ListDataProvider<?> first
                        && now.getDataProvider() instanceof ListDataProvider<?> second
                        && List.copyOf(first.getItems()).equals(List.copyOf(second.getItems())));
    }

    private static boolean lookAlike(Element a, Element b) {
        if (a.isTextNode() || b.isTextNode()) {
            return a.isTextNode() == b.isTextNode() && a.getText().equals(b.getText());
        }
        return describe(a).equals(describe(b))
                && IntStream.range(0, a.getChildCount()).allMatch(i -> lookAlike(a.getChild(i), b.getChild(i)));
    }

    private static List<Object> describe(Element element) {
        Map<String, @Nullable Object> settings = new HashMap<>();
        element.getPropertyNames().forEach(name -> settings.put(name, element.getPropertyRaw(name)));
        element.getAttributeNames().forEach(name -> settings.put("@" + name, element.getAttribute(name)));
        return List.of(element.getTag(), element.isVisible(), element.isEnabled(), element.getChildCount(), settings);
    }
}
