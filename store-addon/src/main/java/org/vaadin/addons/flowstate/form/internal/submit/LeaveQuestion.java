package org.vaadin.addons.flowstate.form.internal.submit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveListener;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.internal.page.OnePer;

/** Asks once for all the guarded forms of a page, or of a dialog. */
public final class LeaveQuestion implements BeforeLeaveListener, ComponentEventListener<Dialog.DialogCloseActionEvent> {
    private final Component host;
    private final List<Submission<?>> forms = new ArrayList<>(1);
    private final Registration listening;

    private LeaveQuestion(Component host) {
        this.host = host;
        listening = host instanceof Dialog dialog
                ? dialog.addDialogCloseActionListener(this)
                : ((UI) host).addBeforeLeaveListener(this);
    }

    static Registration join(Component host, Submission<?> form) {
        LeaveQuestion question = OnePer.component(host, LeaveQuestion.class, LeaveQuestion::new);
        question.forms.add(form);
        return question.new Joined(form);
    }

    // Not a lambda, which cannot be deserialized in a cycle of references.
    private final class Joined implements Registration {
        private final Submission<?> form;

        Joined(Submission<?> form) {
            this.form = form;
        }

        @Override
        public void remove() {
            if (forms.remove(form) && forms.isEmpty()) {
                listening.remove();
                ComponentUtil.setData(host, LeaveQuestion.class, null);
            }
        }
    }

    private boolean hasEditsToLose() {
        return forms.stream().anyMatch(Submission::hasEditsToLose);
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (hasEditsToLose()) {
            BeforeLeaveEvent.ContinueNavigationAction navigation = event.postpone();
            ask(navigation::proceed, navigation::cancel);
        }
    }

    /** Escape, or a click outside. */
    @Override
    public void onComponentEvent(Dialog.DialogCloseActionEvent event) {
        Dialog dialog = event.getSource();
        if (ComponentUtil.getListeners(dialog, Dialog.DialogCloseActionEvent.class)
                        .size()
                > 1) {
            // The application decides whether its dialog closes.
            return;
        }
        if (hasEditsToLose()) {
            ask(dialog::close, () -> {});
        } else {
            dialog.close();
        }
    }

    public static void ask(SerializableRunnable leave, SerializableRunnable stay) {
        new ConfirmDialog(
                        Text.Own.UNSAVED.read(),
                        Text.Own.UNSAVED_DETAIL.read(),
                        Text.Own.LEAVE.read(),
                        click -> leave.run(),
                        Text.Own.STAY.read(),
                        click -> stay.run())
                .open();
    }
}
