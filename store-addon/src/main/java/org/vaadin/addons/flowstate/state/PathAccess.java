package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Paths;

/** Lets the engine's rooms at the parts of a path that are not API. */
final class PathAccess extends Paths {
    @Override
    protected Path childOf(Path parent, Path.Step step, @Nullable Keying keying) {
        return new Path(parent, step, keying);
    }

    @Override
    protected @Nullable Keying keyingOf(Path path) {
        return path.keying();
    }

    @Override
    protected boolean isKeyed(Path path) {
        return path.hasKeys();
    }

    @Override
    protected Path hiddenAt(Path path, int index) {
        return path.secretAt(index);
    }

    @Override
    protected String print(Path path, String store) {
        return path.in(store);
    }

    @Override
    protected String print(Path path, Object key, Keying by) {
        return path.show(key, by);
    }
}
