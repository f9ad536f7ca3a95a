package org.vaadin.addons.flowstate.form.internal.field;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.dom.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.binding.ItemsBinding;
import org.vaadin.addons.flowstate.bind.internal.field.FieldParts;
import org.vaadin.addons.flowstate.internal.vaadin.GridInternals;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;

/** Takes the user to the first of some fields on the page, opening the tabs and the details that it lies in. */
final class ErrorFocus {
    // A group of options has no focus of its own, nor has an upload.
    private static final String FOCUS_GROUP =
            "setTimeout(() => (this.querySelector('input[type=radio]:checked') ?? this.querySelector('input, [tabindex=\"0\"]') ?? this).focus())";

    // A Grid draws a row some frames after it has scrolled there.
    private static final String FOCUS_CELL = """
            let frames = 120;
            const focus = () => this.offsetParent ? (this.querySelector('input, textarea') ?? this).focus() : frames-- && requestAnimationFrame(focus);
            requestAnimationFrame(focus)""";

    private final BoundFields form;
    private final List<Path> paths;
    private final List<Component> fields;
    private final Set<Element> wanted;

    ErrorFocus(BoundFields form, List<Path> paths) {
        this.form = form;
        this.paths = paths;
        fields = form.fieldsAt(paths);
        wanted = fields.stream().map(Component::getElement).collect(Collectors.toSet());
    }

    void goToFirst() {
        UI ui = UI.getCurrent();
        Element found = ui == null
                ? null
                : ui.getChildren()
                        .flatMap(child -> Stream.ofNullable(reveal(child.getElement())))
                        .findFirst()
                        .orElse(null);
        fields.stream()
                .filter(field ->
                        found == null ? isShown(field) : field.getElement().equals(found))
                .findFirst()
                .ifPresent(ErrorFocus::focus);
    }

    private static boolean isShown(Component field) {
        return field.isAttached() && PageTree.isVisible(field.getElement());
    }

    /** Returns the first field in an element, or the Grid that has been sent to one. */
    private @Nullable Element reveal(Element element) {
        if (element.isTextNode() || !element.isVisible()) {
            return null;
        }
        if (wanted.contains(element)) {
            return element;
        }
        Component component = element.getComponent().isPresent() ? ComponentUtil.getInnermostComponent(element) : null;
        if (component instanceof Grid<?> grid && goToRow(grid)) {
            return element;
        }
        if (component instanceof TabSheet sheet) {
            // The content of a tab is not attached until it has been opened.
            for (int index = 0; index < sheet.getTabCount(); index++) {
                Tab tab = sheet.getTabAt(index);
                Element found = tab.isVisible() ? reveal(sheet.getComponent(tab).getElement()) : null;
                if (found != null) {
                    sheet.setSelectedIndex(index);
                    return found;
                }
            }
            return null;
        }
        for (Element child : PageTree.allChildren(element)) {
            Element found = reveal(child);
            if (found != null) {
                if (component instanceof Details details) {
                    details.setOpened(true);
                }
                return found;
            }
        }
        return null;
    }

    /** A Grid has fields only for the rows around those in view, and makes them as it sends the rows. */
    private <E> boolean goToRow(Grid<E> grid) {
        ListState<E> list = ItemsBinding.listOf(grid);
        Path rows = list == null
                        || list.store() != form.store
                        || GridInternals.cellColumns(grid).isEmpty()
                ? null
                : form.store.pathOf(list.path()).orElse(null);
        if (list == null || rows == null) {
            return false;
        }
        Map<Object, List<Path>> byRow = new HashMap<>();
        for (Path path : paths) {
            if (path.size() > rows.size()
                    && path.startsWith(rows)
                    && path.steps().get(rows.size()) instanceof Path.Key(Object key)) {
                byRow.computeIfAbsent(key, any -> new ArrayList<>()).add(path);
            }
        }
        E first = byRow.isEmpty()
                ? null
                : grid.getListDataView()
                        .getItems()
                        .filter(row -> byRow.containsKey(list.keyOf(row)))
                        .findFirst()
                        .orElse(null);
        if (first != null) {
            grid.scrollToItem(first);
            List<Path> errors = requireNonNull(byRow.get(list.keyOf(first)));
            form.fieldsAt(errors).stream()
                    .filter(ErrorFocus::isShown)
                    .findFirst()
                    .ifPresentOrElse(ErrorFocus::focusCell, () -> form.awaited = errors);
        }
        return first != null;
    }

    static void focusCell(Component field) {
        field.getElement().executeJs(FOCUS_CELL);
    }

    private static void focus(Component field) {
        boolean withoutInputs =
                field instanceof CustomField<?> custom && FieldParts.of(custom).count() == 1;
        if (field instanceof Focusable<?> focusable && !withoutInputs) {
            focusable.focus();
        } else {
            field.getElement().executeJs(FOCUS_GROUP);
        }
    }
}
