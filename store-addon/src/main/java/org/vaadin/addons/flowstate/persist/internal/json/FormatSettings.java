package org.vaadin.addons.flowstate.persist.internal.json;

import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.state.Path;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** What a {@link Format} says. Without a type, the store's initial value gives it. */
public record FormatSettings(
        @Nullable JavaType type,
        List<SerializableFunction<JsonNode, JsonNode>> migrations,
        List<Path> included,
        List<Path> excluded,
        int maxSize)
        implements Serializable {
    public static final int UNSET = 0;
    private static final int DEFAULT_SIZE = 32_000_000;

    public FormatSettings withMigration(SerializableFunction<JsonNode, JsonNode> migration) {
        return new FormatSettings(type, plus(migrations, migration), included, excluded, maxSize);
    }

    public FormatSettings including(Path path) {
        return new FormatSettings(type, migrations, plus(included, path), excluded, maxSize);
    }

    public FormatSettings excluding(Path path) {
        return new FormatSettings(type, migrations, included, plus(excluded, path), maxSize);
    }

    public FormatSettings withMaxSize(int characters) {
        return new FormatSettings(type, migrations, included, excluded, characters);
    }

    private static <E> List<E> plus(List<E> list, E more) {
        return Stream.concat(list.stream(), Stream.of(more)).toList();
    }

    public int schema() {
        return migrations.size() + 1;
    }

    public int limit() {
        return maxSize == UNSET ? DEFAULT_SIZE : maxSize;
    }
}
