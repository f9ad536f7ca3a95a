package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;

/** Joins our readings to Vaadin's effects, and Vaadin's signals to our derived values. */
final class Tracking {
    private Tracking() {}

    static boolean isActive() {
        return SignalUse.isTracked();
    }

    static void register(Reading reading) {
        reading.register();
    }

    /** Runs a function and collects what it reads, even if it throws. */
    static @Nullable Object track(Supplier<? extends @Nullable Object> function, List<Reading> inputs) {
        return SignalUse.track(function, use -> inputs.add((Reading) use), use -> inputs.add(new SignalReading(use)));
    }

    static void untracked(Runnable code) {
        SignalUse.untracked(code);
    }

    // Vaadin asks again on every attach, so the inbox is that of the UI in which the effect now lives.
    static Registration follow(Reading reading, SignalUse.Effect effect) {
        Inbox inbox = Inbox.current();
        EffectWatcher watcher = new EffectWatcher(reading, effect, inbox);
        watcher.activate(inbox);
        watcher.arm(reading, inbox.rerunning instanceof EffectWatcher old ? old.handOver(reading) : null);
        return watcher;
    }

    private static final class EffectWatcher extends Watcher implements Registration {
        private static final long serialVersionUID = 1L;

        private Reading reading;
        private final SignalUse.Effect effect;
        private transient @Nullable Watch spent;

        EffectWatcher(Reading reading, SignalUse.Effect effect, Inbox inbox) {
            super(inbox);
            this.reading = reading;
            this.effect = effect;
        }

        @Override
        void run(boolean background) {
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

        private @Nullable Watch handOver(Reading to) {
            Watch watches = spent;
            if (to.origin() != reading.origin()) {
                return null;
            }
            spent = null;
            return watches;
        }

        @Override
        long rank() {
            return Long.MAX_VALUE;
        }

        @Override
        public void remove() {
            deactivate();
        }
    }

    /** What a derived value saw of one of Vaadin's own signals. */
    private static final class SignalReading extends Reading {
        private static final long serialVersionUID = 1L;

        private final SignalUse.OfVaadin usage;

        SignalReading(SignalUse.OfVaadin usage) {
            this.usage = usage;
        }

        @Override
        @Nullable
        Object value() {
            throw new UnsupportedOperationException("Vaadin does not tell which value was read.");
        }

        @Override
        Reading renew() {
            return this;
        }

        @Override
        public boolean hasChanges() {
            return usage.hasChanges();
        }

        @Override
        void watch(Watcher.Arming arming) {
            Watch watch = arming.add(Source.VALUE);
            watch.start(usage.onNextChange(watch::wakeBySignal));
        }
    }
}
