package org.vaadin.addons.flowstate.persist.internal.log;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;

/** An entry of a log, and the state that the log has there. Version 0 is the empty log. */
public record LogPosition<T extends @Nullable Object>(long version, long id, T state) {
    public Backend.Entry next(long newId, String data) {
        return new Backend.Entry(version + 1, newId, id, data);
    }
}
