package org.vaadin.addons.flowstate.persist.internal.json;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.state.Path;

/** Where in a store's JSON a value is, and which of its parts are kept. */
public record JsonPlace(String store, Path path, StoredParts selection) {
    public static final int DEEPEST = 100;

    public JsonPlace property(String name) {
        return down(new Path.Property(name), selection.child(name));
    }

    public JsonPlace item(int index) {
        return down(new Path.Index(index), selection);
    }

    /** Any entry of a map: keys are data, which messages do not quote. */
    public JsonPlace entry() {
        return down(new Path.Entry('*'), selection);
    }

    /** One step down in a value. Null if that leads to a part that is not stored. */
    public @Nullable JsonPlace child(Object owner, Path.Step step) {
        if (step instanceof Path.Property(String name)) {
            return stored(owner, name) == null ? null : property(name);
        }
        return step instanceof Path.Index(int index) ? item(index) : entry();
    }

    /** Whether the part at a path below the value here is stored. */
    public boolean stores(@Nullable Object value, Path below) {
        return placeOf(value, below) != null;
    }

    private @Nullable JsonPlace placeOf(@Nullable Object value, Path below) {
        if (below.size() == 0) {
            return this;
        }
        JsonPlace parent = placeOf(value, below.parent());
        Object owner = below.parent().read(value);
        return parent == null || owner == null ? null : parent.child(owner, below.last());
    }

    /** The property of the value here, if it has one of this name and that is stored. */
    public @Nullable StoredProperty stored(Object owner, String name) {
        StoredProperty property = StoredType.ofValue(owner).property(name);
        return property != null && selection.keeps(property) ? property : null;
    }

    /** The properties of a type that are stored here. */
    public List<StoredProperty> stored(StoredType model) {
        return model.properties().stream().filter(selection::keeps).toList();
    }

    /** For a map's key, which is always kept whole. */
    public JsonPlace whole() {
        return new JsonPlace(store, path, StoredParts.ALL);
    }

    private JsonPlace down(Path.Step step, StoredParts below) {
        if (path.size() >= DEEPEST) {
            throw fault(
                    Reason.TOO_BIG, "it nests more than " + DEEPEST + " deep. Do some objects refer to each other?");
        }
        return new JsonPlace(store, path.child(step), below);
    }

    public FormatException damaged(String why) {
        return fault(Reason.DAMAGED, why);
    }

    public FormatException fault(Reason reason, String why) {
        return fault(reason, why, null);
    }

    public FormatException fault(Reason reason, String why, @Nullable Throwable cause) {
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
