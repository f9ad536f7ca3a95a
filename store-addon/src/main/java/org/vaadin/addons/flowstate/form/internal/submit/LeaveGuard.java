package org.vaadin.addons.flowstate.form.internal.submit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;

/** Asks before unsaved changes are left behind: with a dialog for the router, and through the browser for the rest. */
public final class LeaveGuard
        implements Registration, ElementAttachListener, ElementDetachListener, SerializableConsumer<Boolean> {
    // The listener ends with the first unload after its element has gone, and holds that only weakly until then.
    private static final String ASK_BEFORE_UNLOAD = """
            if (this.flowstateUnsaved === undefined) {
              const owner = new WeakRef(this);
              const ask = event => {
                const element = owner.deref();
                if (!element) {
                  window.removeEventListener('beforeunload', ask);
                } else if (element.isConnected && [...element.flowstateUnsaved.values()].some(
                    unsaved => unsaved || element.contains(window.flowstateUncommitted?.() ?? null))) {
                  event.preventDefault();
                }
              };
              this.flowstateUnsaved = new Map();
              window.addEventListener('beforeunload', ask);
            }
            this.flowstateUnsaved[$1 === null ? 'delete' : 'set']($0, $1);
            """;

    private final String id = UUID.randomUUID().toString();
    private final Component owner;

    private final Submission<?> submission;
    private final List<Registration> registrations = new ArrayList<>();
    private final List<Registration> questions = new ArrayList<>(2);

    public LeaveGuard(Component owner, Submission<?> submission) {
        this.owner = owner;

        this.submission = submission;
        registrations.add(owner.getElement().addAttachListener(this));
        registrations.add(owner.getElement().addDetachListener(this));
        registrations.add(submission.unsaved.subscribe(owner, this));
        if (PageTree.isOnPage(owner)) {
            owner.getUI().ifPresent(this::watch);
        }
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        // Vaadin goes through a copy of its listeners, and an earlier one may have removed this.
        if (!registrations.isEmpty()) {
            owner.getUI().ifPresent(this::watch);
        }
    }

    private void watch(UI ui) {
        stopWatching();
        questions.add(LeaveQuestion.join(ui, submission));
        Dialog dialog = owner instanceof Dialog itself ? itself : owner.findAncestor(Dialog.class);
        if (dialog != null) {
            questions.add(LeaveQuestion.join(dialog, submission));
        }
        accept(submission.unsaved.peek());
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        stopWatching();
    }

    private void stopWatching() {
        questions.forEach(Registration::remove);
        questions.clear();
    }

    @Override
    public void accept(Boolean ask) {
        owner.getElement().executeJs(ASK_BEFORE_UNLOAD, id, ask);
    }

    @Override
    public void remove() {
        registrations.forEach(Registration::remove);
        registrations.clear();
        stopWatching();
        owner.getElement().executeJs(ASK_BEFORE_UNLOAD, id, null);
    }
}
