package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.dom.Element;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import tools.jackson.databind.JsonNode;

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
