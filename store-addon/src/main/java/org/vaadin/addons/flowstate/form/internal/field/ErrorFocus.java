package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.dom.Element;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;

/** Takes the user to the first of some fields on the page, opening the tabs and the details that it lies in. */
final class ErrorFocus {
    // A group of options has no focus of its own.
    private static final String FOCUS_GROUP =
            "setTimeout(() => (this.querySelector('input[type=radio]:checked') ?? this.querySelector('input, [tabindex=\"0\"]') ?? this).focus())";

    private ErrorFocus() {}

    static void focusFirst(List<Component> fields) {
        Set<Element> wanted = fields.stream().map(Component::getElement).collect(Collectors.toSet());
        UI ui = UI.getCurrent();
        Element found = ui == null || wanted.isEmpty()
                ? null
                : ui.getChildren()
                        .flatMap(child -> Stream.ofNullable(reveal(child.getElement(), wanted)))
                        .findFirst()
                        .orElse(null);
        // A Grid's fields are not among its children.
        fields.stream()
                .filter(field -> found == null
                        ? field.isAttached() && PageTree.isVisible(field.getElement())
                        : field.getElement().equals(found))
                .findFirst()
                .ifPresent(ErrorFocus::focus);
    }

    private static @Nullable Element reveal(Element element, Set<Element> wanted) {
        if (element.isTextNode() || !element.isVisible()) {
            return null;
        }
        if (wanted.contains(element)) {
            return element;
        }
        Component component = element.getComponent().isPresent() ? ComponentUtil.getInnermostComponent(element) : null;
        if (component instanceof TabSheet sheet) {
            // The content of a tab is not attached until it has been opened.
            for (int index = 0; index < sheet.getTabCount(); index++) {
                Tab tab = sheet.getTabAt(index);
                Element found = tab.isVisible() ? reveal(sheet.getComponent(tab).getElement(), wanted) : null;
                if (found != null) {
                    sheet.setSelectedIndex(index);
                    return found;
                }
            }
            return null;
        }
        for (int index = 0; index < element.getChildCount(); index++) {
            Element found = reveal(element.getChild(index), wanted);
            if (found != null) {
                if (component instanceof Details details) {
                    details.setOpened(true);
                }
                return found;
            }
        }
        return null;
    }

    private static void focus(Component field) {
        if (field instanceof Focusable<?> focusable) {
            focusable.focus();
        } else {
            field.getElement().executeJs(FOCUS_GROUP);
        }
    }
}
