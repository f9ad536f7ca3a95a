package org.vaadin.addons.flowstate.form;

/** When a {@link Form} first shows an error. A submit shows all, and one that is shown goes as soon as it is mended. */
public enum ErrorTiming {
    /** Once the value is {@linkplain Touched touched}: edited, or its field left. This is the default. */
    ON_TOUCH,
    /** Once its field is left, and not while the user is typing in it for the first time. */
    ON_LEAVE,
    /** Once its field is edited, and not when the user only passes through it. */
    ON_CHANGE,
    /** Only on a submit. */
    ON_SUBMIT
}
