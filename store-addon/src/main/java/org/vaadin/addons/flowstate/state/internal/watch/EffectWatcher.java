package org.vaadin.addons.flowstate.state.internal.watch;

import com.vaadin.flow.shared.Registration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;

/** Wakes one of Vaadin's effects when a value of ours that it has read changes. */
final class EffectWatcher extends Watcher implements Registration {
    private TrackedRead reading;
    private final SignalUse.Effect effect;
    private transient @Nullable Watch spent;

    private EffectWatcher(TrackedRead reading, SignalUse.Effect effect, Inbox inbox) {
        super(inbox);
        this.reading = reading;
        this.effect = effect;
    }

    // Vaadin asks again on every attach, so the inbox is that of the UI in which the effect now lives.
    static Registration follow(TrackedRead reading, SignalUse.Effect effect) {
        Inbox inbox = Inbox.current();
        EffectWatcher watcher = new EffectWatcher(reading, effect, inbox);
        watcher.activate(inbox);
        watcher.arm(reading, inbox.rerunning instanceof EffectWatcher old ? old.handOver(reading) : null);
        return watcher;
    }

    @Override
    protected void run(boolean background) {
        if (!reading.hasChanges()) {
            arm(reading);
            return;
        }
        // Kept until the effect has read again, since it will most likely want the same watches.
        spent = detach();
        inbox().rerunning = this;
        try {
            if (effect.tell(background)) {
                activate(inbox());
                reading = reading.renew();
                arm(reading);
            }
        } finally {
            inbox().rerunning = null;
            cancel(handOver(reading));
        }
    }

    private @Nullable Watch handOver(TrackedRead to) {
        Watch watches = spent;
        if (to.origin() != reading.origin()) {
            return null;
        }
        spent = null;
        return watches;
    }

    @Override
    protected long rank() {
        return Long.MAX_VALUE;
    }

    @Override
    public void remove() {
        deactivate();
    }
}
