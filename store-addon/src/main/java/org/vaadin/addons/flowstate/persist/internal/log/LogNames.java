package org.vaadin.addons.flowstate.persist.internal.log;

import java.util.Optional;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredParts;
import org.vaadin.addons.flowstate.state.Path;

/** What logs are called in a backend. No store's name begins with a bare tilde, so those are free for our own use. */
public final class LogNames {
    private static final int LONGEST = 500;
    private static final String DELETED = "~deleted/";

    private LogNames() {}

    public static String of(String store, Optional<Object> key) {
        JsonPlace place = new JsonPlace(store, Path.root(), StoredParts.ALL);
        String name = store.replace("~", "~0").replace("/", "~1")
                + key.map(member -> "/" + Json.print(new Encoder(false).write(member, Json.ANY, place)))
                        .orElse("");
        if (name.length() > LONGEST) {
            throw new IllegalArgumentException("The name and key of durable store '" + store + "' take " + name.length()
                    + " characters, and the limit is " + LONGEST + ". Use a shorter key.");
        }
        return name;
    }

    public static boolean isStore(String name) {
        return !name.matches("(?s)~[^01].*");
    }

    /** The log whose presence tells running nodes that a log was deleted, and not lost. It does not spell out the key. */
    public static String deletionOf(String name) {
        return DELETED + Json.digest(name);
    }
}
