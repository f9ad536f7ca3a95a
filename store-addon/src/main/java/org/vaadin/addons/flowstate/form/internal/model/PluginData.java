package org.vaadin.addons.flowstate.form.internal.model;

import com.vaadin.flow.signals.Signal;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.State;

/** Finds a form's plugins, and works on the data that they keep. */
public final class PluginData {
    private PluginData() {}

    public static <E> E find(State<?> link, Class<E> type, String plugin) {
        return link.store()
                .extension(type)
                .orElseThrow(
                        () -> new IllegalStateException("Store '" + link.store().name() + "' lacks " + plugin
                                + ". Add it in State.of or Store.with, or take the link from a form's state()."));
    }

    /** A write may be made inside an effect, which must not come to depend on what a plugin reads on its account. */
    public static void untracked(Runnable code) {
        Signal.untracked(() -> {
            code.run();
            return true;
        });
    }

    /** Reading first spares a transaction where there is nothing to clear, which is nearly everywhere. */
    public static void clear(PathData<?> data, Path path) {
        if (data.count(path) > 0) {
            data.clear(path);
        }
    }
}
