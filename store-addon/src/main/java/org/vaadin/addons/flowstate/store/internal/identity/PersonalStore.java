package org.vaadin.addons.flowstate.store.internal.identity;

/** An extension of a store that belongs to one person, whatever its scope. */
public interface PersonalStore {
    /** Whether that person is the user of the current session. Tools show the store to nobody else. */
    default boolean isCurrentUsers() {
        return true;
    }

    /** Someone has signed in to the store's session, which is current and locked. */
    default void signedIn() {}
}
