package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.impl.TransientListener;
import com.vaadin.flow.signals.impl.UsageTracker;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins our readings to Vaadin's effects, and Vaadin's signals to our derived values. This is the only class that
 * touches {@code com.vaadin.flow.signals.impl}, which Vaadin does not promise to keep.
 */
final class Tracking {
    private Tracking() {}

    static boolean isActive() {
        return UsageTracker.isActive();
    }

    static void register(Reading reading) {
        UsageTracker.registerUsage(reading);
    }

    /** Runs a function and collects what it reads, even if it throws. */
    static @Nullable Object track(Supplier<? extends @Nullable Object> function, List<Reading> inputs) {
        return UsageTracker.track(
                function, usage -> inputs.add(usage instanceof Use use ? use.reading() : new SignalReading(usage)));
    }

    static void untracked(Runnable code) {
        UsageTracker.untracked(() -> {
            code.run();
            return true;
        });
    }

    /** A reading as Vaadin sees it. */
    abstract static class Use implements UsageTracker.Usage {
        private static final long serialVersionUID = 1L;

        abstract Reading reading();

        @Override
        public abstract boolean hasChanges();

        // Vaadin asks again on every attach, so the inbox is that of the UI in which the effect now lives.
        @Override
        public final Registration onNextChange(TransientListener listener) {
            Inbox inbox = Inbox.current();
            EffectWatcher watcher = new EffectWatcher(reading(), listener, inbox);
            watcher.activate(inbox);
            watcher.arm(reading(), inbox.rerunning instanceof EffectWatcher old ? old.handOver(reading()) : null);
            return watcher;
        }
    }

    private static final class EffectWatcher extends Watcher implements Registration {
        private static final long serialVersionUID = 1L;

        private Reading reading;
        private final TransientListener listener;
        private transient @Nullable Watch spent;

        EffectWatcher(Reading reading, TransientListener listener, Inbox inbox) {
            super(inbox);
            this.reading = reading;
            this.listener = listener;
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
                if (background ? BackgroundChange.signal(() -> listener.invoke(false)) : listener.invoke(false)) {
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

        private final UsageTracker.Usage usage;

        SignalReading(UsageTracker.Usage usage) {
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
            watch.start(usage.onNextChange(new SignalListener(watch)));
        }
    }

    private static final class SignalListener implements TransientListener {
        private static final long serialVersionUID = 1L;

        private final Watch watch;

        SignalListener(Watch watch) {
            this.watch = watch;
        }

        @Override
        public boolean invoke(boolean immediate) {
            watch.wakeBySignal(immediate);
            return false;
        }
    }
}
