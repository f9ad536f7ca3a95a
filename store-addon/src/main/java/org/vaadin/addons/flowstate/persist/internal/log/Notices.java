package org.vaadin.addons.flowstate.persist.internal.log;

import org.vaadin.addons.flowstate.persist.Backend;

/** What nodes tell each other through a backend, as text. */
public final class Notices {
    private static final String MESSAGE = "message ";

    private Notices() {}

    public static String appended(String name, long version) {
        return "at " + version + " " + name;
    }

    public static String turn(String name, long version) {
        return "turn " + version + " " + name;
    }

    public static String message(String text) {
        return MESSAGE + text;
    }

    /** Passes over notices of other kinds, which a later release may send. */
    public static void tell(Backend.Listener listener, String notice) {
        String[] parts = notice.split(" ", 3);
        if (notice.matches("(?s)at \\d{1,18} .*")) {
            listener.appended(parts[2], Long.parseLong(parts[1]));
        } else if (notice.matches("(?s)turn \\d{1,18} .*")) {
            listener.turnRequested(parts[2], Long.parseLong(parts[1]));
        } else if (notice.startsWith(MESSAGE)) {
            listener.heard(notice.substring(MESSAGE.length()));
        }
    }
}
