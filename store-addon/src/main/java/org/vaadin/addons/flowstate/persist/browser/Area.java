package org.vaadin.addons.flowstate.persist.browser;

/** The browser's two kinds of storage. */
enum Area {
    LOCAL("localStorage"),
    SESSION("sessionStorage");

    private final String global;

    Area(String global) {
        this.global = global;
    }

    /** Its name in JavaScript. */
    @Override
    public String toString() {
        return global;
    }
}
