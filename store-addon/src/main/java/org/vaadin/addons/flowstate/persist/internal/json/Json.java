package org.vaadin.addons.flowstate.persist.internal.json;

import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;

/** JSON as text. The mapper is our own, so that no setting of the application's changes the format. */
public final class Json {
    public static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            // The envelope and a patch's operations take a few levels of their own.
                            .maxNestingDepth(JsonPlace.DEEPEST + 5)
                            .maxStringLength(Integer.MAX_VALUE)
                            .maxNameLength(Integer.MAX_VALUE)
                            .build())
                    // Map keys are users' text, which a table of shared names would only hoard.
                    .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    public static final JavaType ANY = type(Object.class);

    private Json() {}

    public static JavaType type(Type type) {
        return MAPPER.constructType(type);
    }

    public static JsonNode parse(String text, JsonPlace place) {
        try (JsonParser parser = new ExactNumbers(MAPPER.createParser(text))) {
            JsonNode json = MAPPER.readTree(parser);
            return json == null ? NODES.missingNode() : json;
        } catch (StreamConstraintsException e) {
            throw place.fault(
                    Reason.TOO_BIG, "it nests more than " + JsonPlace.DEEPEST + " deep, or has an endless number.", e);
        } catch (JacksonException e) {
            // The cause would quote the text.
            TokenStreamLocation at = e.getLocation();
            throw place.damaged("it is not JSON"
                    + (at == null || at.getCharOffset() < 0 ? "." : ", from character " + at.getCharOffset() + "."));
        }
    }

    /** Half a surrogate pair is escaped, since no encoding on the way to storage would keep it. */
    public static String print(JsonNode json) {
        String text = MAPPER.writeValueAsString(json);
        if (text.codePoints().noneMatch(Json::isHalf)) {
            return text;
        }
        return text.codePoints()
                .mapToObj(c -> isHalf(c) ? "\\u%04x".formatted(c) : Character.toString(c))
                .collect(Collectors.joining());
    }

    private static boolean isHalf(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }

    /** Whether the one has all that the other has, and differs at most by further members of objects. */
    public static boolean covers(JsonNode more, JsonNode less) {
        if (less.isObject()) {
            return more.isObject()
                    && less.propertyStream().allMatch(member -> covers(more.path(member.getKey()), member.getValue()));
        }
        if (less.isArray()) {
            return more.isArray()
                    && more.size() == less.size()
                    && IntStream.range(0, less.size()).allMatch(i -> covers(more.get(i), less.get(i)));
        }
        // A number's node depends on whether it was parsed or written.
        return more.equals(less) || (more.isNumber() && less.isNumber() && more.doubleValue() == less.doubleValue());
    }

    /** Names what was found without quoting it: stored data may be private, and messages end up in logs. */
    public static String kind(JsonNode json) {
        return json.getNodeType().name().toLowerCase(Locale.ROOT);
    }

    /** The SHA-256 of a text in hex, for a stored name that must not spell it out. */
    public static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }

    /** Reads a fraction as a double, unless that would round it. */
    private static final class ExactNumbers extends JsonParserDelegate {
        private static final int ALWAYS_EXACT = 15;

        ExactNumbers(JsonParser parser) {
            super(parser);
        }

        @Override
        public NumberTypeFP getNumberTypeFP() {
            if (getStringLength() > ALWAYS_EXACT) {
                String text = getString();
                double rough = Double.parseDouble(text);
                // Which also keeps an endless exponent from BigDecimal.
                if (Double.isFinite(rough)
                        && rough != 0
                        && new BigDecimal(text).compareTo(BigDecimal.valueOf(rough)) != 0) {
                    return NumberTypeFP.BIG_DECIMAL;
                }
            }
            return super.getNumberTypeFP();
        }
    }
}
