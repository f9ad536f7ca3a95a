package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.signals.SignalEnvironment;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps {@code EffectContext.isBackgroundChange()} true for changes that we deliver inside a UI's own access.
 *
 * <p>An effect takes a change for a background one if its UI is not current when it is told, and then asks the signal
 * environment where to run. So it is told with no UI current, and this environment answers: right here, in the UI.
 */
final class BackgroundChange extends SignalEnvironment {
    private static final ThreadLocal<@Nullable UI> HIDDEN = new ThreadLocal<>();

    static {
        SignalEnvironment.registerFirst(new BackgroundChange());
    }

    private BackgroundChange() {}

    static boolean signal(BooleanSupplier tellEffect) {
        UI ui = UI.getCurrent();
        if (ui == null) {
            return tellEffect.getAsBoolean();
        }
        swap(null, ui);
        try {
            return tellEffect.getAsBoolean();
        } finally {
            swap(ui, null);
        }
    }

    private static void swap(@Nullable UI current, @Nullable UI hidden) {
        UI.setCurrent(current);
        HIDDEN.set(hidden);
    }

    private static void runInUi(Runnable task) {
        UI ui = HIDDEN.get();
        swap(ui, null);
        try {
            task.run();
        } finally {
            swap(null, ui);
        }
    }

    @Override
    protected boolean isActive() {
        return HIDDEN.get() != null;
    }

    @Override
    protected Executor getResultNotifier() {
        return BackgroundChange::runInUi;
    }

    @Override
    protected Executor getEffectDispatcher() {
        return BackgroundChange::runInUi;
    }
}
