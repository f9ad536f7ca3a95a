package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookStateHome;
import org.vaadin.addons.flowstate.store.internal.load.LoadSlot;

/** A slow load, joined to the sealed type through which applications see it. */
final class AsyncSlot<T> extends LoadSlot<T> implements Load<T> {
    AsyncSlot(HookInstance<?> hook, boolean interrupts) {
        super(hook, interrupts);
    }

    /** A page that has not had this load before tries again what has failed or grown old. */
    void shownIn(UI ui) {
        if (!hook.store().isDestroyed()
                && hook.store().session().map(ui.getSession()::equals).orElse(true)) {
            ((RunningHook<?>) hook).askIfNew(ui);
        }
    }

    private Object writeReplace() {
        HookStateHome part = hook.part(hook.slots.indexOf(this));
        return part.scope() == Scope.APPLICATION ? LoadReference.<T>ofSlot(part) : this;
    }
}
