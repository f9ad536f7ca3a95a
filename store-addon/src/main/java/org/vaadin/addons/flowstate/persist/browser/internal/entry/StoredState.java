package org.vaadin.addons.flowstate.persist.browser.internal.entry;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.browser.BrowserStorage;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Compares and changes the stored parts of a store's state. The size limit is for the browser's texts, not for this. */
public final class StoredState<T extends @Nullable Object> implements Serializable {
    private final StoreInstance<T> store;
    private final Codec<T> unlimited;
    private final T initial;

    public StoredState(StoreInstance<T> store, Format<T> format, T initial) {
        this.store = store;
        this.initial = initial;
        unlimited = Codec.of(store.toString(), format.maxSize(Integer.MAX_VALUE), initial);
    }

    /** Empty if the stored parts are the same. */
    public Optional<String> between(T before, T after) {
        return unlimited.patch(store, before, after);
    }

    public boolean isSame(T one, T other) {
        try {
            return between(one, other).isEmpty();
        } catch (FormatException cannotBeStored) {
            return false;
        }
    }

    /**
     * Merges what an entry holds into the state. If the state's own edits do not go together with it, they are dropped. An
     * entry that cannot be taken even so throws, and leaves the state as it was.
     *
     * @return why the edits were dropped, if they were
     */
    public Optional<Exception> take(T ancestor, T theirs) {
        try {
            store.write(BrowserStorage.ORIGIN, () -> unlimited.merge(store, ancestor, theirs));
            return Optional.empty();
        } catch (Exception conflict) {
            store.write(BrowserStorage.ORIGIN, () -> replaceWith(theirs));
            return Optional.of(conflict);
        }
    }

    /** As {@link #take}, for an entry that is gone, which is not for a guard to refuse. */
    public Optional<Exception> takeRemoval(T ancestor) {
        try {
            store.replay(BrowserStorage.ORIGIN, () -> unlimited.merge(store, ancestor, initial));
            return Optional.empty();
        } catch (Exception conflict) {
            reset();
            return Optional.of(conflict);
        }
    }

    /** Goes back to the initial value, whatever the guards say. Inside a batch on the store, it throws. */
    public void reset() {
        if (!isInitial()) {
            store.replay(BrowserStorage.ORIGIN, this::writeInitial);
        }
    }

    /** As {@link #reset}, but in a batch on the store it is an ordinary write: false if guards got in its way. */
    public boolean tryReset() {
        try {
            reset();
            return true;
        } catch (IllegalStateException inBatch) {
            // With any other cause, this fails in the same way.
            try {
                store.write(BrowserStorage.ORIGIN, this::writeInitial);
                return isInitial();
            } catch (RefusedWriteException e) {
                return false;
            }
        }
    }

    private boolean isInitial() {
        return isSame(store.state().peek(), initial);
    }

    private void writeInitial() {
        try {
            replaceWith(initial);
        } catch (FormatException e) {
            // A constructor does not accept the initial stored parts beside the present other ones.
            store.state().set(initial);
        }
    }

    private void replaceWith(T value) {
        unlimited.merge(store, store.state().peek(), value);
    }
}
