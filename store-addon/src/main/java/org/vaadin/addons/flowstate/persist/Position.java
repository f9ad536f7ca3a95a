package org.vaadin.addons.flowstate.persist;

import org.jspecify.annotations.Nullable;

/** An entry of a log, and the state that the log has there. Version 0 is the empty log. */
record Position<T extends @Nullable Object>(long version, long id, T state) {
    Backend.Entry next(String data) {
        return new Backend.Entry(version + 1, Log.newId(), id, data);
    }
}
