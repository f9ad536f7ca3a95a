package org.vaadin.addons.flowstate.form;

/** How the last submit of a {@link Form} has gone. */
public enum SubmitStatus {
    /** There has been none since the form was made, reset or loaded. */
    UNTRIED,
    /** It is waiting for async checks or for its handler. */
    PENDING,
    /** An error, a rejection or a conflict stopped it. */
    REFUSED,
    /** Its handler threw; see {@link Form#failure()}. */
    FAILED,
    /** It succeeded. */
    DONE
}
