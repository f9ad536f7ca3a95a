package org.vaadin.addons.flowstate.testing;

/** Throws a checked exception where none is declared, as Kotlin and Lombok can. */
public final class Undeclared {
    private Undeclared() {}

    @SuppressWarnings({"unchecked", "DoNotCallSuggester"})
    public static <X extends Throwable> void raise(Throwable failure) throws X {
        throw (X) failure;
    }
}
