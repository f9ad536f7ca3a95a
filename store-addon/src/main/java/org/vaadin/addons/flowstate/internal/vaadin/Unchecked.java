package org.vaadin.addons.flowstate.internal.vaadin;

/** Passes on what a listener or a factory threw. */
public final class Unchecked {
    private Unchecked() {}

    /** Throws it as it is, even a checked one, which Kotlin and Lombok let through any lambda. */
    @SuppressWarnings("unchecked")
    public static <X extends Exception> RuntimeException rethrow(Exception failure) throws X {
        throw (X) failure;
    }
}
