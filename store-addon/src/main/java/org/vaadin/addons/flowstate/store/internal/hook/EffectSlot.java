package org.vaadin.addons.flowstate.store.internal.hook;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An effect and its cleanup. Nothing of it is serialized, which is why effects start again after a restore. */
public class EffectSlot extends HookSlot {
    private transient @Nullable Object @Nullable [] startedFor;
    private transient @Nullable Object @Nullable [] wantedFor;
    private transient @Nullable Supplier<? extends @Nullable Runnable> effect;
    private transient @Nullable Runnable cleanup;

    public final void want(Supplier<? extends @Nullable Runnable> next, @Nullable Object[] dependencies) {
        effect = next;
        wantedFor = dependencies;
    }

    @Override
    protected final void settle() {
        if (effect != null && !Arrays.deepEquals(startedFor, wantedFor)) {
            startedFor = wantedFor;
            try {
                dispose();
            } finally {
                cleanup = effect.get();
            }
        }
    }

    @Override
    protected final void signedIn() {
        startedFor = null;
    }

    @Override
    protected final void rest() {
        startedFor = null;
        dispose();
    }

    @Override
    protected final void dispose() {
        Runnable last = cleanup;
        cleanup = null;
        if (last != null) {
            last.run();
        }
    }
}
