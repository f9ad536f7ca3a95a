package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.DomEventListener;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.marks.Baseline;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * The value that the user of a following draft began to type over. Until the text is sent the draft takes the value for
 * unedited, and follows a change that the browser does not show. That change has to end as a conflict.
 */
final class TypedOver implements DomEventListener {
    private static final String TYPING = "event.detail";

    private final State<?> link;
    private boolean typing;
    private @Nullable Object seen;

    TypedOver(State<?> link) {
        this.link = link;
    }

    Registration listenTo(Component field) {
        return field.getElement().addEventListener("flowstate-typing", this).addEventData(TYPING);
    }

    @Override
    public void handleEvent(DomEvent event) {
        typing = event.getEventData().path(TYPING).asBoolean(false);
        seen = typing ? link.peek() : null;
    }

    /** Just before the edit is written, gives the baseline back the value that the user saw. */
    void restoreIn(Baseline baseline) {
        if (typing && !Values.same(seen, link.peek()) && !Signal.untracked(() -> baseline.isModified(link.path()))) {
            baseline.rebase(link.path(), seen);
        }
    }

    void forget() {
        typing = false;
        seen = null;
    }
}
