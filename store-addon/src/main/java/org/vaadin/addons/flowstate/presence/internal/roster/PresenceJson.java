package org.vaadin.addons.flowstate.presence.internal.roster;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import tools.jackson.core.JacksonException;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** What presence sends, as ASCII text. The limits here keep any one seat within one message of the cluster. */
public final class PresenceJson {

    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_VALUE = 1000;

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private PresenceJson() {}

    public static String requireShort(String text, String what) {
        if (requireNonNull(text, what).length() > LONGEST_NAME) {
            throw new IllegalArgumentException(what + " may have at most " + LONGEST_NAME
                    + " characters, and this one has " + text.length() + ".");
        }
        return text;
    }

    public static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    static <T> T read(String json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    /** A tag for the value's class, and its JSON. */
    public static String ofValue(Object value) {
        Class<?> type = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        String refusal = "A participant's value cannot be this " + type.getSimpleName() + ": ";
        String remedy = " Use a text, a number, a boolean, an enum, a date or a record of such.";
        if (Containers.isContainer(value) || Shape.isBean(value)) {
            throw new IllegalArgumentException(refusal + "it is a collection or a bean." + remedy);
        }
        try {
            String json = write(value);
            if (json.length() > LONGEST_VALUE) {
                throw new IllegalArgumentException(
                        refusal + "it has " + json.length() + " characters as JSON, and the limit is " + LONGEST_VALUE
                                + ". Keep it in a store, and share its key.");
            }
            if (!value.equals(read(json, type))) {
                throw new IllegalArgumentException(refusal + "it does not come back equal from JSON." + remedy);
            }
            return tag(type) + json;
        } catch (JacksonException e) {
            throw new IllegalArgumentException(refusal + "it cannot be written as JSON and read back." + remedy, e);
        }
    }

    /** Only the reader names classes, so no message can have one loaded. */
    public static <V> Optional<V> toValue(String tagged, Class<V> type) {
        if (type.isPrimitive()) {
            return Values.cast(toValue(tagged, Shape.boxed(type)));
        }
        String tag = tag(type);
        if (tagged.startsWith(tag)) {
            try {
                return Optional.ofNullable(read(tagged.substring(tag.length()), type));
            } catch (JacksonException fromAnotherBuild) {
                return Optional.empty();
            }
        }
        return Stream.of(type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[0])
                .flatMap(subtype -> toValue(tagged, subtype).stream())
                .map(type::cast)
                .findFirst();
    }

    private static String tag(Class<?> type) {
        return Integer.toHexString(type.getName().hashCode()) + " ";
    }
}
