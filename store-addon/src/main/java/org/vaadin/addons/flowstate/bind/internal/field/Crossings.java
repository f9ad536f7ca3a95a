package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.listbox.ListBox;
import com.vaadin.flow.component.listbox.MultiSelectListBox;
import com.vaadin.flow.data.selection.MultiSelect;
import com.vaadin.flow.dom.Element;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Mends a field after an edit and a new value have passed each other on the wire. The browser then ends on the server's
 * value and the server on the browser's, and Vaadin sends nothing more, as each believes that the other knows.
 *
 * <p>So the first edit after a value was sent is followed by a question: what does the browser show? The answer queues
 * behind every edit made until then, so it differs from the server's value only if something was lost. Echoing each
 * edit would be simpler, but an echo overtakes the next click.
 */
final class Crossings implements Serializable {
    private static final List<String> PROPERTIES =
            List.of("selectedItems", "selectedValues", "checked", "selected", "value");
    private static final String ASK = "return [this[$0] ?? ''].flat().map((item) => item?.key ?? item).join()";

    private final HasValue<?, ?> field;
    private int sent;
    private int confirmed;

    Crossings(HasValue<?, ?> field) {
        this.field = field;
    }

    /** Vaadin drops an edit that finds its field out of use, and leaves it on the screen. */
    static void takeBackIfIgnored(HasValue<?, ?> field) {
        // A custom field's own value stays on the server.
        FieldParts.of(field).filter(part -> !(part instanceof CustomField)).forEach(part -> {
            if (part instanceof Component input && !PageTree.takesInput(input.getElement())) {
                sendAgain(input);
            }
        });
    }

    private static void sendAgain(Component input) {
        Element element = input.getElement();
        String property = switch (input) {
            case MultiSelectComboBox<?> box -> "selectedItems";
            case MultiSelectListBox<?> box -> "selectedValues";
            case ListBox<?> box -> "selected";
            case Checkbox box -> "checked";
            default -> "value";
        };
        if (input instanceof MultiSelect && !element.hasProperty(property)) {
            // The browser would be given null, which these cannot take.
            element.setPropertyJson(property, JsonNodeFactory.instance.arrayNode());
        }
        FieldInternals.resend(element, property);
        if (input instanceof ComboBox) {
            FieldInternals.resend(element, "selectedItem");
        }
    }

    void sent() {
        sent++;
    }

    void received() {
        if (confirmed == sent) {
            return;
        }
        int asked = sent;
        FieldParts.of(field).filter(Component.class::isInstance).forEach(part -> {
            Element element = ((Component) part).getElement();
            PROPERTIES.stream()
                    .filter(element::hasProperty)
                    .findFirst()
                    .ifPresent(property -> element.executeJs(ASK, property)
                            .then(String.class, shown -> answered(asked, element, property, shown)));
        });
    }

    private void answered(int asked, Element element, String property, String shown) {
        confirmed = asked;
        if (!describe(element.getPropertyRaw(property)).equals(shown)) {
            FieldInternals.resend(element, property);
            sent++;
        }
    }

    private static String describe(@Nullable Object value) {
        return switch (value) {
            case null -> "";
            case JsonNode list
            when list.isArray() -> list.valueStream().map(Crossings::describe).collect(Collectors.joining(","));
            case JsonNode item -> (item.isObject() ? item.path("key") : item).asString("");
            case Double number when number == Math.rint(number) -> Long.toString(number.longValue());
            default -> value.toString();
        };
    }
}
