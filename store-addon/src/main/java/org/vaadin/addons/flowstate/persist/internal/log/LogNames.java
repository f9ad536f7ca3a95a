package org.vaadin.addons.flowstate.persist.internal.log;

import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredParts;
import org.vaadin.addons.flowstate.persist.internal.json.StoredProperty;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.store.Stores;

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

    /** Refuses a key that equals another whose JSON differs, or the reverse, since the JSON names the log. */
    static void requireSteady(String store, Object key) {
        if (!isSteady(key, new JsonPlace(store, Path.root(), StoredParts.ALL))) {
            throw new IllegalArgumentException(
                    "The key of durable store '" + store + "' holds a set or a map, whose order"
                            + " may be another after a restart, and would name other data. Use a sorted one, or a list.");
        }
    }

    /** Refuses two members of one family that have the same log, since their keys differ only in their classes. */
    static void requireApart(StoreInstance<?> running, StoreInstance<?> starting) {
        Object one = running.key().orElse("");
        Object other = starting.key().orElse("");
        if (one.getClass() != other.getClass()
                && !one.equals(other)
                && !(one instanceof Number)
                && running.bean(Stores.class).equals(starting.bean(Stores.class))) {
            throw new IllegalArgumentException("Two keys of durable store '" + starting.name() + "', a "
                    + one.getClass().getSimpleName() + " and a "
                    + other.getClass().getSimpleName()
                    + ", have the same JSON and would share their data. Make them cases of a sealed type.");
        }
    }

    private static boolean isSteady(@Nullable Object part, JsonPlace place) {
        return switch (part) {
            case null -> true;
            case Set<?> set when set.size() > 1 && !(set instanceof SortedSet || set instanceof EnumSet) -> false;
            case Map<?, ?> map when map.size() > 1 && !(map instanceof SortedMap || map instanceof EnumMap) -> false;
            case Collection<?> items -> items.stream().allMatch(item -> isSteady(item, place));
            case Map<?, ?> map ->
                Stream.concat(map.keySet().stream(), map.values().stream()).allMatch(item -> isSteady(item, place));
            case Optional<?> optional -> isSteady(optional.orElse(null), place);
            default -> {
                StoredType model = StoredType.ofValue(part);
                for (StoredProperty property : model.properties()) {
                    if (part instanceof Record && property.ignored()) {
                        throw new IllegalArgumentException("The key of durable store '" + place.store()
                                + "' leaves '" + property.name() + "' out of its JSON, so keys that differ only there"
                                + " would share their data. Use a key without @JsonIgnore.");
                    }
                }
                yield place.stored(model).stream().allMatch(property -> isSteady(property.read(part, place), place));
            }
        };
    }

    public static boolean isStore(String name) {
        return !name.matches("(?s)~[^01].*");
    }

    /** The log whose presence tells running nodes that a log was deleted, and not lost. It does not spell out the key. */
    public static String deletionOf(String name) {
        return DELETED + Json.digest(name);
    }
}
