package org.vaadin.addons.flowstate.persist.browser.internal.entry;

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
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The way from one store instance to one page: a hidden child of the UI, which Vaadin moves to the new UI along with a
 * view that is preserved on refresh. Guarded by the session's lock.
 */
public final class PageChannel implements DomEventListener, ElementAttachListener, ElementDetachListener {
    /** The most writes that a page may leave unconfirmed. Further changes wait in the state, and go as one. */
    public static final int WINDOW = 16;

    private static final String DETAIL = "event.detail";

    private static final String SCRIPT = PageAssets.read("/META-INF/resources/flowstate/storage.js");

    private final Owner owner;
    private final Element element = new Element("flowstate-storage");
    private UI ui;
    private int opening;
    /** The number of reports heard since opening. */
    private int turn;

    private boolean usable;
    private boolean askedToClear;
    private int sent;
    private int confirmed;

    /** Whoever keeps the entry. */
    public interface Owner extends Serializable {
        void joined(PageChannel channel);

        void left(PageChannel channel);

        /** Before any event is looked at. */
        void checkUser();

        void confirmed();

        void hear(PageChannel channel, EntryReport report);
    }

    public PageChannel(Owner owner, UI ui) {
        this.owner = owner;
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

    public UI ui() {
        return ui;
    }

    public void attach() {
        if (element.getParent() == null && isOpen(ui)) {
            ui.getElement().appendChild(element);
        }
    }

    public void remove() {
        element.removeFromParent();
    }

    private static boolean isOpen(UI ui) {
        return ui.getSession() != null && !ui.isClosing();
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        ui = PageTree.uiOf(element);
        owner.joined(this);
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        owner.left(this);
    }

    /** Starts over with an entry. The page answers with a report of it. */
    public void open(StorageArea area, String key, String writer, int limit) {
        PageAssets.sendOnce(ui, "storage", SCRIPT);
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
    public void look() {
        usable = false;
        call("look", message());
    }

    public void clear() {
        if (!askedToClear) {
            askedToClear = true;
            call("clear", message());
        }
    }

    public boolean canWrite() {
        return usable && sent - confirmed < WINDOW && isOpen(ui);
    }

    public void write(EntryRevision<?> from, String to, String text, boolean confirm) {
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
        owner.checkUser();
        JsonNode json = event.getEventData().path(DETAIL);
        if (json.path("opening").intValue(0) != opening) {
            return;
        }
        if (json.has("saved")) {
            confirmed = Math.clamp(json.path("saved").intValue(0), confirmed, sent);
            owner.confirmed();
            return;
        }
        EntryReport report = EntryReport.of(json);
        turn = json.path("turn").intValue(0);
        confirmed = sent;
        usable = !report.unavailable();
        askedToClear &= !report.cleared();
        owner.hear(this, report);
    }

    // Through the page, since calls on an element would wait out a detach and then run in another UI.
    private void call(String method, ObjectNode message) {
        ui.getPage().executeJs("$0?.[$1]($2)", element, method, message);
    }

    private static ObjectNode message() {
        return JsonNodeFactory.instance.objectNode();
    }
}
