package org.vaadin.addons.flowstate.form.internal.submit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveListener;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Live;

/** Asks before unsaved changes are left behind: with a dialog for the router, and through the browser for the rest. */
public final class LeaveGuard
        implements Registration,
                BeforeLeaveListener,
                ElementAttachListener,
                ElementDetachListener,
                SerializableConsumer<Boolean> {
    private static final long serialVersionUID = 1L;

    // The listener ends with the first unload after its element has gone, and holds that only weakly until then.
    private static final String ASK_BEFORE_UNLOAD = """
            if (this.flowstateUnsaved === undefined) {
              const owner = new WeakRef(this);
              const ask = event => {
                const element = owner.deref();
                if (!element) {
                  window.removeEventListener('beforeunload', ask);
                } else if (element.isConnected && element.flowstateUnsaved.size > 0) {
                  event.preventDefault();
                }
              };
              this.flowstateUnsaved = new Set();
              window.addEventListener('beforeunload', ask);
            }
            this.flowstateUnsaved[$1 ? 'add' : 'delete']($0);
            """;

    private final String id = UUID.randomUUID().toString();
    private final Component owner;
    private final Live<Boolean> unsaved;
    private final Submission<?> submission;
    private final List<Registration> registrations = new ArrayList<>();
    private @Nullable Registration routing;

    public LeaveGuard(Component owner, Live<Boolean> unsaved, Submission<?> submission) {
        this.owner = owner;
        this.unsaved = unsaved;
        this.submission = submission;
        registrations.add(owner.getElement().addAttachListener(this));
        registrations.add(owner.getElement().addDetachListener(this));
        registrations.add(unsaved.subscribe(owner, this));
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
        routing = ui.addBeforeLeaveListener(this);
        accept(unsaved.peek());
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        stopWatching();
    }

    private void stopWatching() {
        if (routing != null) {
            routing.remove();
            routing = null;
        }
    }

    @Override
    public void accept(Boolean ask) {
        owner.getElement().executeJs(ASK_BEFORE_UNLOAD, id, ask);
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (!unsaved.peek() || submission.isHandling()) {
            return;
        }
        BeforeLeaveEvent.ContinueNavigationAction navigation = event.postpone();
        new ConfirmDialog(
                        Text.Own.UNSAVED.read(),
                        Text.Own.UNSAVED_DETAIL.read(),
                        Text.Own.LEAVE.read(),
                        leave -> navigation.proceed(),
                        Text.Own.STAY.read(),
                        stay -> navigation.cancel())
                .open();
    }

    @Override
    public void remove() {
        registrations.forEach(Registration::remove);
        registrations.clear();
        stopWatching();
        accept(false);
    }
}
