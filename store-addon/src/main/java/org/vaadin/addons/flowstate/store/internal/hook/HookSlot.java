package org.vaadin.addons.flowstate.store.internal.hook;

import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one {@code useXxx} call of a hook keeps between runs. Used only where the hook runs. */
public abstract class HookSlot implements Serializable {
    /** Tells the calling code from other calls of the same kind; unknown after a restore, maybe into another build. */
    public transient int site;

    /** The run that last used it has ended well. */
    protected void settle() {}

    /** The hook has ended. */
    protected void dispose() {}

    /** Nobody watches the hook. It settles again when it wakes. */
    protected void rest() {}

    /** The hook is in demand. A new asker may find what it holds too old, where one who only looks again does not. */
    protected void asked(Demand demand) {}

    /** What it holds was meant for a visitor, or for someone with other rights. */
    protected void signedIn() {}

    /** Holds one thing for good: a state or a ref. */
    public static final class Constant extends HookSlot {
        public final Serializable value;

        public Constant(Serializable value) {
            this.value = value;
        }
    }

    public static final class Memo extends HookSlot {
        private transient @Nullable Object @Nullable [] dependencies;
        private transient @Nullable Object value;

        public @Nullable Object get(Supplier<? extends @Nullable Object> function, @Nullable Object[] now) {
            if (!Arrays.deepEquals(dependencies, now)) {
                value = Signal.<@Nullable Object>untracked(function::get);
                dependencies = now;
            }
            return value;
        }

        @Override
        protected void signedIn() {
            dependencies = null;
        }
    }
}
