package org.vaadin.addons.flowstate.persist;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.state.Path;

/** Where in a store's JSON a value is, and which of its parts are kept. */
record Spot(String store, Path path, Selection selection) {
    static final int DEEPEST = 100;

    Spot property(String name) {
        return down(new Path.Property(name), selection.child(name));
    }

    Spot item(int index) {
        return down(new Path.Index(index), selection);
    }

    /** Any entry of a map: keys are data, which messages do not quote. */
    Spot entry() {
        return down(new Path.Entry('*'), selection);
    }

    /** For a map's key, which is always kept whole. */
    Spot whole() {
        return new Spot(store, path, Selection.ALL);
    }

    private Spot down(Path.Step step, Selection below) {
        if (path.size() >= DEEPEST) {
            throw fault(
                    Reason.TOO_BIG, "it nests more than " + DEEPEST + " deep. Do some objects refer to each other?");
        }
        return new Spot(store, path.child(step), below);
    }

    FormatException damaged(String why) {
        return fault(Reason.DAMAGED, why);
    }

    FormatException fault(Reason reason, String why) {
        return fault(reason, why, null);
    }

    FormatException fault(Reason reason, String why, @Nullable Throwable cause) {
        String what = switch (reason) {
            case DAMAGED -> "is damaged";
            case TOO_BIG -> "is too big";
            case NEWER -> "is from a newer version";
            case OLDER -> "is from an older version";
            case UNSUPPORTED -> "cannot be stored";
        };
        return new FormatException(
                reason,
                "The data of store '" + store + "' " + what + (path.size() == 0 ? "" : " at " + path) + ": " + why,
                cause);
    }
}
