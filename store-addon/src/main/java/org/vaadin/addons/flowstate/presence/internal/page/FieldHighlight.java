package org.vaadin.addons.flowstate.presence.internal.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.DisabledUpdateMode;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.DomEventListener;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.function.SerializableConsumer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.internal.page.WhileAttached;
import org.vaadin.addons.flowstate.presence.internal.roster.Roster;
import org.vaadin.addons.flowstate.presence.internal.roster.Seat;
import org.vaadin.addons.flowstate.state.Live;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** One field's side of a highlight. */
final class FieldHighlight extends WhileAttached
        implements SerializableConsumer<FieldHighlight.Company>, DomEventListener {

    private static final String INSTALL =
            PageAssets.script("highlight.js") + "\nwindow.flowstateInstallHighlight = install;";
    private static final String SHOW = "vaadin-highlight-show";
    private static final String PART = "event.detail.fieldIndex";

    private final Attendance attendance;
    private final Component field;
    private final Live<Company> company;
    private List<Roster.FieldEditor> shown = List.of();
    private boolean focused;
    private int part;

    /** What the field stands for, and who else is in it. */
    record Company(@Nullable String name, List<Roster.FieldEditor> others) {}

    FieldHighlight(Attendance attendance, Component field, Live<@Nullable String> name) {
        this.attendance = attendance;
        this.field = field;
        company = Live.computed(() -> {
            String now = name.get();
            return new Company(now, now == null ? List.of() : attendance.others(now));
        });

        Element element = field.getElement();
        for (String type : List.of(SHOW, "vaadin-highlight-hide")) {
            // The user leaves a field also when it is disabled, or a dialog opens over it.
            registrations.add(element.addEventListener(type, this)
                    .addEventData(PART)
                    .setFilter("event.target === element")
                    .setDisabledUpdateMode(DisabledUpdateMode.ALWAYS)
                    .allowInert());
        }
        follow(field);
        registrations.add(company.subscribe(field, this));
        enterIfOnPage(field);
    }

    @Override
    protected void enter(UI ui) {
        PageAssets.sendOnce(ui, "highlight", INSTALL);
        field.getElement().executeJs("window.flowstateInstallHighlight(this)");
        List<Roster.FieldEditor> others = company.peek().others;
        // The browser may have kept the element, or made a new one.
        if (!others.isEmpty() || !shown.isEmpty()) {
            show(others);
        }
    }

    @Override
    public void accept(Company now) {
        if (focused) {
            attendance.refocus(this, focus(now.name));
        }
        if (!now.others.equals(shown)) {
            show(now.others);
        }
    }

    private void show(List<Roster.FieldEditor> others) {
        shown = others;
        ArrayNode editors = JsonNodeFactory.instance.arrayNode();
        for (Roster.FieldEditor other : others) {
            // The browser only needs to tell them apart, and an id may be a login name.
            UUID id = UUID.nameUUIDFromBytes(other.id().getBytes(StandardCharsets.UTF_8));
            editors.addObject()
                    .put("id", id.toString())
                    .put("name", other.name())
                    .put("colorIndex", other.colorIndex())
                    .put("fieldIndex", other.part());
        }
        field.getElement().executeJs("this.flowstateHighlight?.($0)", editors);
    }

    @Override
    public void handleEvent(DomEvent event) {
        if (event.getType().equals(SHOW)) {
            focused = true;
            part = Math.max(0, event.getEventData().path(PART).asInt(0));
            attendance.focus(this, focus(company.peek().name));
        } else {
            blur();
        }
    }

    private Seat.@Nullable Focus focus(@Nullable String name) {
        return name == null ? null : new Seat.Focus(name, part);
    }

    private void blur() {
        if (focused) {
            focused = false;
            attendance.blur(this);
        }
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        blur();
    }

    @Override
    public void remove() {
        registrations.remove();
        blur();
        if (!shown.isEmpty()) {
            show(List.of());
        }
    }
}
