package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What the batches around a write say about it.
 *
 * @param acting whether one of them is the body of an {@link Action}
 */
record Label(@Nullable String action, boolean acting, String origin, boolean silent) {
    static final Label PLAIN = new Label(null, false, Commit.LOCAL, false);

    Label withAction(String name) {
        return action == null ? new Label(name, acting, origin, silent) : this;
    }

    Label inside(String name) {
        return new Label(action == null ? name : action, true, origin, silent);
    }

    Label withOrigin(String writer) {
        return new Label(action, acting, requireNonNull(writer, "origin"), silent);
    }

    Label silenced() {
        return new Label(action, acting, origin, true);
    }
}
