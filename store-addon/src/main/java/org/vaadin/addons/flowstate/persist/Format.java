package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.state.Path;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/**
 * How a store's state is stored: its type, which parts of it, and how data of earlier releases is brought up to date.
 * Immutable: keep the last one in a chain.
 *
 * <p>Records, JavaBeans, sealed types, lists, sets, maps, enums, numbers and {@code java.time} need no set-up. A component
 * that stored data lacks gets its default, and one that the model lacks is ignored, so neither needs a migration.
 */
public final class Format<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;
    final FormatSettings settings;

    private Format(@Nullable JavaType type) {
        this(new FormatSettings(type, List.of(), List.of(), List.of(), FormatSettings.UNSET));
    }

    private Format(FormatSettings settings) {
        this.settings = settings;
    }

    /** Stores everything, at schema version 1, taking the type from the store's initial value. */
    public static <T extends @Nullable Object> Format<T> standard() {
        return new Format<>((JavaType) null);
    }

    /** As {@link #standard()}, for state of this type. */
    public static <T> Format<T> of(Class<T> type) {
        return new Format<>(Json.type(type));
    }

    /** As {@link #standard()}, for state of a generic type: {@code Format.of(new TypeReference<List<Task>>() {})}. */
    public static <T> Format<T> of(TypeReference<T> type) {
        return new Format<>(Json.type(type.getType()));
    }

    /**
     * Raises the schema version by one.
     *
     * @param version the new version: 2 in the first call, 3 in the next
     * @param migration turns the state's JSON of the version before into that of this one; it may edit and return its
     *     argument
     */
    public Format<T> version(int version, SerializableFunction<JsonNode, JsonNode> migration) {
        if (version != settings.schema() + 1) {
            throw new IllegalArgumentException("Schema version " + version + " cannot follow version "
                    + settings.schema() + ". Versions start at 1 and rise by one, each with its migration.");
        }
        return new Format<>(settings.withMigration(requireNonNull(migration, "migration")));
    }

    /**
     * Stores only this path, and others that are included. A path names components alone: one that passes a list, a set
     * or a map goes on in each of its items, as {@code Path.root().at(Board::tasks).at(Task::title)} does.
     */
    public Format<T> include(Path path) {
        return new Format<>(settings.including(ofComponents(path)));
    }

    /** Leaves out a path, even inside an included one. It is written as for {@link #include}. */
    public Format<T> exclude(Path path) {
        return new Format<>(settings.excluding(ofComponents(path)));
    }

    /** Sets the most characters of JSON that are written or read: by default 32 million, in the browser 1 million. */
    public Format<T> maxSize(int characters) {
        if (characters < 1) {
            throw new IllegalArgumentException("The size limit must be positive, not " + characters + ".");
        }
        return new Format<>(settings.withMaxSize(characters));
    }

    /** The limit that {@link #maxSize(int)} has set, for a plugin that has a default of its own. */
    public OptionalInt maxSize() {
        return settings.maxSize() == FormatSettings.UNSET ? OptionalInt.empty() : OptionalInt.of(settings.maxSize());
    }

    private static Path ofComponents(Path path) {
        if (path.size() == 0 || !path.steps().stream().allMatch(Path.Property.class::isInstance)) {
            throw new IllegalArgumentException("Cannot include or exclude " + path + ": name one or more components,"
                    + " and no item or entry, as in Path.root().at(Board::tasks).at(Task::title).");
        }
        return path;
    }
}
