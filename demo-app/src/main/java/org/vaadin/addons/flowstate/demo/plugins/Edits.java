package org.vaadin.addons.flowstate.demo.plugins;

import java.util.Objects;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Write;

/** A plugin that counts how often each value has been replaced. */
record Edits<T>(PathData<Integer> counts) implements Extension<T> {
    static <T> Plugin<T> plugin() {
        return store -> new Edits<>(store.newData());
    }

    static Live<Integer> of(State<?> link) {
        return Live.computed(
                () -> link.store().extension(Edits.class).orElseThrow().count(link.path()));
    }

    @Override
    public void afterWrite(Write<T> write) {
        write.changes().stream()
                .filter(Change.Replace.class::isInstance)
                .forEach(change -> counts.set(change.path(), count(change.path()) + 1));
    }

    private int count(Path path) {
        return Objects.requireNonNullElse(counts.get(path), 0);
    }
}
