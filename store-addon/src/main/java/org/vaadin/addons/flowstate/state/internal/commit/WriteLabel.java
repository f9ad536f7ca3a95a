package org.vaadin.addons.flowstate.state.internal.commit;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Commit;

/** What the batches around a write say about it. */
public record WriteLabel(@Nullable String action, String origin, boolean silent) {
    static final WriteLabel PLAIN = new WriteLabel(null, Commit.LOCAL, false);

    public WriteLabel inside(String name) {
        return action == null ? new WriteLabel(name, origin, silent) : this;
    }

    public WriteLabel withOrigin(String writer) {
        return new WriteLabel(action, requireNonNull(writer, "origin"), silent);
    }

    public WriteLabel silenced() {
        return new WriteLabel(action, origin, true);
    }
}
