package org.vaadin.addons.flowstate.state;

/** A reason to wake readers. */
sealed interface Mark {

    Path path();

    Path position();

    boolean silent();

    record Value(Change change, boolean silent) implements Mark {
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
    record Data(int slot, Path path, Path position, boolean deep) implements Mark {
        @Override
        public boolean silent() {
            return false;
        }
    }
}
