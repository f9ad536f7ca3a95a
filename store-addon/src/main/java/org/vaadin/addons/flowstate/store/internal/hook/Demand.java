package org.vaadin.addons.flowstate.store.internal.hook;

/** How a hook is asked for, from the weakest to the strongest. */
public enum Demand {
    /** By a read, or by a derived value or an effect that runs again. */
    AGAIN,
    /** By code that has not had it before. */
    AFRESH,
    /** By a page that has not had it before, as after a reload. */
    NEW_PAGE
}
