package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.Nullable;

/** The value of a {@link Keeper}'s job. It holds only the store, so in application scope it serializes as a reference. */
final class Kept<T extends @Nullable Object> extends Trackable<T> {
    private static final long serialVersionUID = 1L;

    private final Link<Object> published;

    Kept(StoreInstance<Object> store) {
        published = new Link<>(store, Trail.root());
    }

    @Override
    Reading reading() {
        published.engine().requireOwner();
        Keeper keeper = keeper();
        if (keeper.canRefresh()) {
            keeper.refresh();
        }
        return new Seen(this, published.reading());
    }

    private Keeper keeper() {
        return published.store.extension(Keeper.class).orElseThrow();
    }

    @Override
    public String toString() {
        return published.toString();
    }

    private static final class Seen extends Reading {
        private static final long serialVersionUID = 1L;

        private final Kept<?> kept;
        private final Reading result;

        Seen(Kept<?> kept, Reading result) {
            this.kept = kept;
            this.result = result;
        }

        @Override
        @Nullable
        Object value() {
            if (result.value() instanceof Keeper.Result found && found.present) {
                return found.value;
            }
            throw new IllegalStateException("Hook '" + kept + "' has no value: it has not run to its end since its"
                    + " session was restored, or it reads itself.");
        }

        @Override
        Reading renew() {
            return kept.reading();
        }

        @Override
        public boolean hasChanges() {
            Keeper keeper = kept.keeper();
            if (keeper.canRefresh()) {
                keeper.refresh();
            }
            return result.hasChanges();
        }

        @Override
        void watch(Watcher.Arming arming) {
            result.watch(arming);
            Keeper keeper = kept.keeper();
            // A reader that can run the job itself waits for its inputs too, and so sees both change in one turn.
            if (keeper.inbox().admits(arming.inbox()) && keeper.inbox().isHere() && keeper.isActive()) {
                keeper.inputs().watch(arming);
            }
        }
    }
}
