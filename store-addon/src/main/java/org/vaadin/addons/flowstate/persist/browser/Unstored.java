package org.vaadin.addons.flowstate.persist.browser;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** For a provider's own copy of a store, which must not share the entry of the instance that it stands in for. */
final class Unstored<T extends @Nullable Object> implements BrowserStorage, Extension<T> {
    @Override
    public Live<Boolean> loaded() {
        return State.of(true).readOnly();
    }

    @Override
    public void clear() {}
}
