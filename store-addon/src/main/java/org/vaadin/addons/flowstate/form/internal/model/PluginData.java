package org.vaadin.addons.flowstate.form.internal.model;

import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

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

    /** A batch on plugins' data. It may be made inside an effect, which must not come to depend on what it reads. */
    public static void edit(StoreInstance<?> store, Runnable code) {
        store.state().batch(() -> SignalUse.untracked(code));
    }

    /** Reading first spares a transaction where there is nothing to clear, which is nearly everywhere. */
    public static void clear(PathData<?> data, Path path) {
        if (data.count(path) > 0) {
            data.clear(path);
        }
    }
}
