package org.vaadin.addons.flowstate.persist.internal.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Values of classes with {@code @JsonValue}: what Jackson makes of them, with numbers as {@link Scalars} has them. */
final class JsonValues {
    private static final JsonMapper MAPPER = Json.MAPPER
            .rebuild()
            .addModule(new SimpleModule().setDeserializerModifier(new Numbers()))
            .build();

    private JsonValues() {}

    static JsonNode write(Object value, JavaType declared, boolean lenient, JsonPlace place) {
        JsonNode plain;
        try {
            plain = MAPPER.valueToTree(value);
        } catch (JacksonException e) {
            throw place.fault(Reason.UNSUPPORTED, "its @JsonValue method failed.", e);
        }
        JsonNode safe = safe(plain, place);
        if (!lenient) {
            boolean known = StoredType.of(declared.getRawClass()).kind == StoredType.Layout.CUSTOM;
            requireWayBack(safe, plain, known ? declared : StoredType.narrow(declared, value.getClass()), place);
        }
        return safe;
    }

    static Object read(JsonNode json, JavaType type, JsonPlace place) {
        try {
            return MAPPER.readerFor(type).withAttribute(JsonPlace.class, place).readValue(json);
        } catch (JacksonException e) {
            throw place.fault(Reason.DAMAGED, type.getRawClass().getSimpleName() + " does not accept it.", ownCause(e));
        }
    }

    private static JsonNode safe(JsonNode json, JsonPlace place) {
        if (json.isArray()) {
            ArrayNode array = Json.NODES.arrayNode();
            json.forEach(item -> array.add(safe(item, place)));
            return array;
        }
        if (json.isObject()) {
            ObjectNode object = Json.NODES.objectNode();
            json.forEachEntry((name, member) -> object.set(name, safe(member, place)));
            return object;
        }
        JsonNode scalar = json.isNumber() ? Scalars.write(json.numberValue(), place) : json;
        return scalar.isString() ? scalar : json;
    }

    private static void requireWayBack(JsonNode safe, JsonNode plain, JavaType type, JsonPlace place) {
        // Only a declaration tells Jackson that a string stands for a number.
        boolean disguised = !StoredType.of(type.getRawClass()).wrapsNumber() && !safe.equals(plain);
        Throwable failure = null;
        try {
            Object back = read(safe, type, place);
            if (!disguised || plain.equals(MAPPER.valueToTree(back))) {
                return;
            }
        } catch (FormatException e) {
            failure = e.getCause();
        } catch (JacksonException e) {
            failure = ownCause(e);
        }
        throw place.fault(
                Reason.UNSUPPORTED,
                disguised
                        ? "a number in its @JsonValue is stored as a string, and would not come back. Declare the"
                                + " number's own type, such as long or BigDecimal, there and in the @JsonCreator."
                        : "it would not come back. Give " + type.getRawClass().getSimpleName()
                                + " a @JsonCreator that accepts its @JsonValue.",
                failure);
    }

    /** What the application's own code threw, if it did. Jackson's messages would quote the data. */
    private static @Nullable Throwable ownCause(JacksonException e) {
        return e instanceof ValueInstantiationException ? e.getCause() : null;
    }

    /** Jackson reads a declared number from a string, but would not give one to a creator that takes a number. */
    private static final class Numbers extends ValueDeserializerModifier {
        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> standard) {
            AnnotatedMember accessor = bean.get().findJsonValueAccessor();
            boolean number = accessor != null
                    && Scalars.isNumber(accessor.getRawType())
                    && !accessor.hasAnnotation(JsonFormat.class)
                    && !accessor.hasAnnotation(JsonSerialize.class);
            return number ? new FromNumber(standard, requireNonNull(accessor).getRawType()) : standard;
        }
    }

    private static final class FromNumber extends DelegatingDeserializer {
        private final Class<?> type;

        FromNumber(ValueDeserializer<?> standard, Class<?> type) {
            super(standard);
            this.type = type;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
            return new FromNumber(standard, type);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            Object number =
                    Scalars.read(context.readTree(parser), type, (JsonPlace) context.getAttribute(JsonPlace.class));
            try (JsonParser typed = MAPPER.treeAsTokens(MAPPER.valueToTree(number))) {
                typed.nextToken();
                return super.deserialize(typed, context);
            }
        }
    }
}
