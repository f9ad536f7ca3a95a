package org.vaadin.addons.flowstate.demo.plugins;

import java.util.Objects;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;

/** A plugin that counts how often each value has been replaced. */
final class Edits<T> implements Extension<T> {
    private final PathData<Integer> counts;

    private Edits(StoreInstance<T> store) {
        counts = store.newData();
    }

    static <T> Plugin<T> plugin() {
        return Edits::new;
    }

    static Live<Integer> of(State<?> link) {
        return Live.computed(
                () -> link.store().extension(Edits.class).orElseThrow().count(link.path()));
    }

    @Override
    public void afterWrite(Write<T> write) {
        for (Change change : write.changes()) {
            if (change instanceof Change.Replace) {
                counts.set(change.path(), count(change.path()) + 1);
            }
        }
    }

    private int count(Path path) {
        return Objects.requireNonNullElse(counts.get(path), 0);
    }
}
