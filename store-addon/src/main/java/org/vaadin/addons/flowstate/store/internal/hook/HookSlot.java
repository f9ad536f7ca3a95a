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
    void settle() {}

    /** The hook has ended. */
    void dispose() {}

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
    }
}
