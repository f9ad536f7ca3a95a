package org.vaadin.addons.flowstate.devtools.internal.json;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.vaadin.addons.flowstate.state.Redaction;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The file that the inspector exports and imports. What is wrong with one is an {@link IllegalArgumentException}. */
public final class ExportFile {
    public static final int LARGEST = 1_000_000;
    private static final int VERSION = 1;
    private static final int DEEPEST = 200;

    public static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private ExportFile() {}

    public static byte[] write(String store, JsonNode state) {
        ObjectNode file = MAPPER.createObjectNode()
                .put("format", VERSION)
                .put("store", store)
                .set("state", state);
        return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(file);
    }

    public static JsonNode read(String store, byte[] bytes) {
        if (bytes.length > LARGEST) {
            throw tooLarge();
        }
        JsonNode file = parse(decode(bytes));
        if (!file.has("format") || !file.path("store").isString() || !file.has("state")) {
            throw new IllegalArgumentException(
                    "The file is not an export of the inspector: it needs a \"format\", a \"store\" and a \"state\". Export one to start from.");
        }
        if (file.get("format").asDouble(0) != VERSION) {
            throw new IllegalArgumentException(
                    "The file has format " + Redaction.print(file.get("format").asString(""))
                            + ", and this Flowstate reads format " + VERSION + ".");
        }
        String exported = file.get("store").stringValue();
        if (!exported.equals(store)) {
            throw new IllegalArgumentException("The file holds the store " + Redaction.print(exported) + ", but "
                    + Redaction.print(store) + " is selected.");
        }
        return file.get("state");
    }

    public static IllegalArgumentException tooLarge() {
        return new IllegalArgumentException("The file is larger than the limit of 1 MB.");
    }

    public static JsonNode parse(String text) {
        if (text.length() > LARGEST) {
            throw tooLarge();
        }
        if (text.isBlank()) {
            throw new IllegalArgumentException("The file is empty.");
        }
        try {
            return MAPPER.readTree(text);
        } catch (StreamConstraintsException e) {
            throw new IllegalArgumentException(
                    "The JSON nests more than " + DEEPEST + " deep, or has an endless number or name.", e);
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            // The parser goes on to name its own settings, which are no use to the reader.
            String cause = e.getOriginalMessage()
                    .replaceFirst(
                            "(?s)(?:: enable `| \\((?:for |start marker|not recognized|bound as|consider)).*", "");
            throw new IllegalArgumentException("The JSON is not valid" + where + ": " + cause, e);
        }
    }

    private static String decode(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        try {
            // Without the byte-order mark, and the padding and the end-of-file mark that old tools leave.
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            int end = text.length();
            while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == 0x1A)) {
                end--;
            }
            return text.substring(0, end).replaceFirst("^\uFEFF+", "");
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException(
                    "The file is not " + charset + " text, and does not say what else it is. Save it as UTF-8.", e);
        }
    }

    // JSON starts with an ASCII character, so without a byte-order mark its zero bytes tell the encoding.
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 4) {
            return bytes.length == 2 && bytes[0] < 0 && bytes[1] < 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
            return StandardCharsets.UTF_16BE;
        }
        return bytes[1] == 0 || bytes[0] == (byte) 0xFF ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
