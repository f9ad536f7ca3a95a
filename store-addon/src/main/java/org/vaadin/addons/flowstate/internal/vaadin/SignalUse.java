package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.impl.TransientListener;
import com.vaadin.flow.signals.impl.UsageTracker;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A read as Vaadin's signals see it. Through it Vaadin's effects follow our values, and ours follow its signals. */
public abstract class SignalUse implements UsageTracker.Usage {
    public static boolean isTracked() {
        return UsageTracker.isActive();
    }

    /** Runs a function and hands over what it reads, even if it throws. */
    public static @Nullable Object track(
            Supplier<? extends @Nullable Object> function, Consumer<SignalUse> ours, Consumer<OfVaadin> vaadins) {
        return UsageTracker.track(function, usage -> {
            if (usage instanceof SignalUse use) {
                ours.accept(use);
            } else {
                vaadins.accept(new OfVaadin(usage));
            }
        });
    }

    public static void untracked(Runnable code) {
        UsageTracker.untracked(() -> {
            code.run();
            return true;
        });
    }

    /** Tells the effect or derived value that is running of this read. */
    public final void register() {
        UsageTracker.registerUsage(this);
    }

    @Override
    public abstract boolean hasChanges();

    /** Tells an effect when the value has changed, until the registration is removed. */
    protected abstract Registration follow(Effect effect);

    @Override
    public final Registration onNextChange(TransientListener listener) {
        return follow(new Effect(listener));
    }

    /** One of Vaadin's effects, which waits for a change. */
    public record Effect(TransientListener listener) implements Serializable {
        /** Returns whether it wants to hear of the next change too. */
        public boolean tell(boolean background) {
            return background ? BackgroundChange.signal(() -> listener.invoke(false)) : listener.invoke(false);
        }
    }

    /** A read of one of Vaadin's own signals. */
    public record OfVaadin(UsageTracker.Usage usage) implements Serializable {
        public boolean hasChanges() {
            return usage.hasChanges();
        }

        /** The listener is called once, and is told whether the change came before this call. */
        public Registration onNextChange(SerializableConsumer<Boolean> listener) {
            return usage.onNextChange(new Once(listener));
        }
    }

    // Not a lambda: the signal and the registration both refer to it, and in a cycle that cannot be deserialized.
    private static final class Once implements TransientListener {
        private final SerializableConsumer<Boolean> listener;

        Once(SerializableConsumer<Boolean> listener) {
            this.listener = listener;
        }

        @Override
        public boolean invoke(boolean immediate) {
            listener.accept(immediate);
            return false;
        }
    }
}
