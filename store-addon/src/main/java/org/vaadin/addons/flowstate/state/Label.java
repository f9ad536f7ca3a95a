package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** What the batches around a write say about it. */
record Label(@Nullable String action, String origin, boolean silent) {
    static final Label PLAIN = new Label(null, Commit.LOCAL, false);

    Label inside(String name) {
        return action == null ? new Label(name, origin, silent) : this;
    }

    Label withOrigin(String writer) {
        return new Label(action, requireNonNull(writer, "origin"), silent);
    }

    Label silenced() {
        return new Label(action, origin, true);
    }
}
