package org.vaadin.addons.flowstate.persist.browser;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.DisabledUpdateMode;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.DomEventListener;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import java.io.Serializable;
import org.vaadin.addons.flowstate.internal.vaadin.PageAssets;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The way from one store instance to one page: a hidden child of the UI, which Vaadin moves to the new UI along with a
 * view that is preserved on refresh. Guarded by the session's lock.
 */
final class Channel implements DomEventListener, ElementAttachListener, ElementDetachListener {
    private static final long serialVersionUID = 1L;

    /** The most writes that a page may leave unconfirmed. Further changes wait in the state, and go as one. */
    static final int WINDOW = 16;

    private static final String DETAIL = "event.detail";

    private static final String SCRIPT = PageAssets.read("/META-INF/resources/flowstate/storage.js");

    private final Mirror<?> mirror;
    private final Element element = new Element("flowstate-storage");
    private UI ui;
    private int opening;
    /** The number of reports heard since opening. */
    private int turn;

    private boolean usable;
    private boolean askedToClear;
    private int sent;
    private int confirmed;

    /** Marks a UI whose page has the script. */
    private record Scripted() implements Serializable {}

    Channel(Mirror<?> mirror, UI ui) {
        this.mirror = mirror;
        this.ui = ui;
        element.setAttribute("hidden", true);
        element.addAttachListener(this);
        element.addDetachListener(this);
        // A modal dialog makes the rest of the UI inert, and storage must go on.
        element.addEventListener("report", this)
                .addEventData(DETAIL)
                .allowInert()
                .setDisabledUpdateMode(DisabledUpdateMode.ALWAYS);
    }

    UI ui() {
        return ui;
    }

    void attach() {
        if (element.getParent() == null && isOpen(ui)) {
            ui.getElement().appendChild(element);
        }
    }

    void remove() {
        element.removeFromParent();
    }

    private static boolean isOpen(UI ui) {
        return ui.getSession() != null && !ui.isClosing();
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        ui = PageTree.uiOf(element);
        mirror.joined(this);
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        mirror.left(this);
    }

    /** Starts over with an entry. The page answers with a report of it. */
    void open(Area area, String key, String writer, int limit) {
        if (ComponentUtil.getData(ui, Scripted.class) == null) {
            ComponentUtil.setData(ui, Scripted.class, new Scripted());
            ui.getPage().executeJs(SCRIPT);
        }
        usable = false;
        askedToClear = false;
        call(
                "open",
                message()
                        .put("opening", ++opening)
                        .put("area", area.toString())
                        .put("key", key)
                        .put("writer", writer)
                        .put("limit", limit));
    }

    /** Asks for the whole entry. */
    void look() {
        usable = false;
        call("look", message());
    }

    void clear() {
        if (!askedToClear) {
            askedToClear = true;
            call("clear", message());
        }
    }

    boolean canWrite() {
        return usable && sent - confirmed < WINDOW && isOpen(ui);
    }

    void write(Revisions.Revision<?> from, String to, String text, boolean confirm) {
        sent++;
        call(
                "write",
                message()
                        .put("turn", turn)
                        .put("from", from.id())
                        .put("to", to)
                        .put("text", text)
                        .put("keep", !from.readable())
                        .put("confirm", confirm || sent % (WINDOW / 2) == 0 ? sent : 0));
    }

    @Override
    public void handleEvent(DomEvent event) {
        mirror.checkUser();
        JsonNode json = event.getEventData().path(DETAIL);
        if (json.path("opening").intValue(0) != opening) {
            return;
        }
        if (json.has("saved")) {
            confirmed = Math.clamp(json.path("saved").intValue(0), confirmed, sent);
            mirror.confirmed();
            return;
        }
        Report report = Report.of(json);
        turn = json.path("turn").intValue(0);
        confirmed = sent;
        usable = !report.unavailable();
        askedToClear &= !report.cleared();
        mirror.hear(this, report);
    }

    // Through the page, since calls on an element would wait out a detach and then run in another UI.
    private void call(String method, ObjectNode message) {
        ui.getPage().executeJs("$0?.[$1]($2)", element, method, message);
    }

    private static ObjectNode message() {
        return JsonNodeFactory.instance.objectNode();
    }
}
