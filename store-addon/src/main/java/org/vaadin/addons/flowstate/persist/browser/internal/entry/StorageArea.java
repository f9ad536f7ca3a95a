package org.vaadin.addons.flowstate.persist.browser.internal.entry;

/** The browser's two kinds of storage. */
public enum StorageArea {
    LOCAL("localStorage"),
    SESSION("sessionStorage");

    private final String global;

    StorageArea(String global) {
        this.global = global;
    }

    /** Its name in JavaScript. */
    @Override
    public String toString() {
        return global;
    }
}
