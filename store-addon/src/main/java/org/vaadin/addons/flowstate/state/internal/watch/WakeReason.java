package org.vaadin.addons.flowstate.state.internal.watch;

import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;

/** A reason to wake readers. */
public sealed interface WakeReason {

    Path path();

    Path position();

    boolean silent();

    record Value(Change change, boolean silent) implements WakeReason {
        @Override
        public Path path() {
            return change.path();
        }

        @Override
        public Path position() {
            return change.position();
        }
    }

    /** Plugin data changed at a path, and if {@code deep}, below it too. */
    record Data(int slot, Path path, Path position, boolean deep) implements WakeReason {
        @Override
        public boolean silent() {
            return false;
        }
    }
}
