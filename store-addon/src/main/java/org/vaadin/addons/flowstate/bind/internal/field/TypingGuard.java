package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.data.value.HasValueChangeMode;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.DomEventListener;
import com.vaadin.flow.dom.Element;
import java.util.List;
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The server's half of {@code typing.js}. Only the browser knows in time that somebody is typing, so it is there that a
 * new value is kept out of the input. When the typing is over, it asks here for what it has missed.
 */
public final class TypingGuard implements DomEventListener {
    private static final String SCRIPT = PageAssets.script("typing.js") + PageAssets.script("commit.js")
            + "\nguardTyping(window); commitTyping(window, isCommand);";
    private static final String DELAY = "flowstateDelay";
    private static final String HOST = "event.detail.host";
    private static final String EDITS = "event.detail.edits";
    private static final String IGNORED = "event.detail.ignored";

    private TypingGuard() {}

    /** Sends the script, once for each UI. */
    public static void install(UI ui) {
        if (PageAssets.sendOnce(ui, "typing", SCRIPT)) {
            ui.getElement()
                    .addEventListener("flowstate-behind", new TypingGuard())
                    .addEventDataElement(HOST)
                    .addEventData(EDITS)
                    .addEventData(IGNORED)
                    .allowInert();
            ui.getElement()
                    .addEventListener("flowstate-edited", new EditReports())
                    .addEventDataElement(HOST)
                    .allowInert();
        }
    }

    static void mark(Component field) {
        int delay = -1;
        if (field instanceof HasValueChangeMode text && isSentWhileTyping(text)) {
            delay = text.getValueChangeMode() == ValueChangeMode.EAGER ? 0 : text.getValueChangeTimeout();
        }
        field.getElement().setProperty(DELAY, delay);
    }

    static void unmark(Component field) {
        field.getElement().removeProperty(DELAY);
    }

    public static boolean isSentWhileTyping(Object field) {
        ValueChangeMode mode = field instanceof HasValueChangeMode text ? text.getValueChangeMode() : null;
        return mode == ValueChangeMode.EAGER || mode == ValueChangeMode.LAZY || mode == ValueChangeMode.TIMEOUT;
    }

    @Override
    public void handleEvent(DomEvent event) {
        // The browser can name any element, and must not learn the value of an invisible one.
        event.getEventDataElement(HOST).filter(PageTree::isVisible).ifPresent(host -> {
            ObjectNode values = JsonNodeFactory.instance.objectNode();
            for (String name : List.of("selectedItems", "selectedItem", "value")) {
                if (host.hasProperty(name)) {
                    values.putPOJO(name, host.getPropertyRaw(name));
                    if (event.getEventData().path(IGNORED).asBoolean(false)) {
                        // Or the browser would not send the same text again.
                        FieldInternals.resend(host, name);
                    }
                }
            }
            host.executeJs(
                    "this.flowstateRedraw?.($0, $1)",
                    event.getEventData().path(EDITS).asInt(0),
                    values);
        });
    }

    private static final class EditReports implements DomEventListener {
        @Override
        public void handleEvent(DomEvent event) {
            event.getEventDataElement(HOST)
                    .flatMap(Element::getComponent)
                    .map(FieldSync::of)
                    // Vaadin does not name a field that has been hidden meanwhile.
                    .ifPresentOrElse(FieldSync::takeBackIgnoredEdit, PageFields::takeBackIgnoredEdits);
        }
    }
}
