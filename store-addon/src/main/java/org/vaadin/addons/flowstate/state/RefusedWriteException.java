package org.vaadin.addons.flowstate.state;

/** A plugin refused a write. The state is unchanged. */
public final class RefusedWriteException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Path path;
    private final String reason;

    RefusedWriteException(String where, Path path, String reason) {
        super("Cannot write " + where + ": " + reason);
        this.path = path;
        this.reason = reason;
    }

    /** The part of the state that the plugin objected to. */
    public Path path() {
        return path;
    }

    /** The plugin's own words, fit to show to a user. */
    public String reason() {
        return reason;
    }
}
