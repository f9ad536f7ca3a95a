package org.vaadin.addons.flowstate.form.internal.submit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.UUID;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.page.WhileAttached;

/** Asks before unsaved changes are left behind: with a dialog for the router, and through the browser for the rest. */
public final class LeaveGuard extends WhileAttached implements SerializableConsumer<Boolean> {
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
    private final Registrations questions = new Registrations();

    public LeaveGuard(Component owner, Submission<?> submission) {
        this.owner = owner;

        this.submission = submission;
        follow(owner);
        registrations.add(submission.unsaved.subscribe(owner, this));
        enterIfOnPage(owner);
    }

    @Override
    protected void enter(UI ui) {
        questions.remove();
        questions.add(LeaveQuestion.join(ui, submission));
        Dialog dialog = owner instanceof Dialog itself ? itself : owner.findAncestor(Dialog.class);
        if (dialog != null) {
            questions.add(LeaveQuestion.join(dialog, submission));
        }
        accept(submission.unsaved.peek());
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        questions.remove();
    }

    @Override
    public void accept(Boolean ask) {
        owner.getElement().executeJs(ASK_BEFORE_UNLOAD, id, ask);
    }

    @Override
    public void remove() {
        registrations.remove();
        questions.remove();
        owner.getElement().executeJs(ASK_BEFORE_UNLOAD, id, null);
    }
}
