package org.vaadin.addons.flowstate.state;

/** Who shares one instance of a store or a hook, from the narrowest to the widest. */
public enum Scope {
    /** Whoever holds it: state from {@link State#of}, or the copy of a store that a provider keeps for its subtree. */
    LOCAL,
    /** One UI. It starts afresh when the page is reloaded, unless the view is preserved on refresh. */
    UI,
    /** One browser tab, through reloads. */
    TAB,
    /** All tabs of one Vaadin session. */
    SESSION,
    /** Everyone. */
    APPLICATION
}
