package org.vaadin.addons.flowstate.persist.internal.json;

import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A stored text: a whole state or a patch, with the versions that say how to read it. */
public record Envelope(int schema, boolean isPatch, JsonNode body) {
    /** The operation that patches of format 2 add. Whatever does without it is written in format 1. */
    public static final String AMEND = "amend";

    public static Envelope parse(String text, FormatSettings format, JsonPlace root) {
        requireSize(text.length(), format, root);
        return parse(text, format.schema(), root);
    }

    public static Envelope parse(String text, int latestSchema, JsonPlace root) {
        JsonNode json = Json.parse(text, root);
        int version = version(json, "format", root);
        int known = json.has("patch") ? 2 : 1;
        if (version > known) {
            throw root.fault(
                    Reason.NEWER,
                    "it has format " + version + ", and this Flowstate reads up to " + known + ". Upgrade Flowstate.");
        }
        int schema = version(json, "schema", root);
        if (schema > latestSchema) {
            throw root.fault(
                    Reason.NEWER,
                    "it has schema version " + schema + ", and this build knows up to " + latestSchema
                            + ". Run the release that wrote it.");
        }
        if (json.has("state") == json.has("patch")) {
            throw root.damaged("it must hold either a state or a patch.");
        }
        return new Envelope(schema, json.has("patch"), json.get(json.has("patch") ? "patch" : "state"));
    }

    private static int version(JsonNode json, String name, JsonPlace root) {
        JsonNode version = json.path(name);
        if (!version.isNumber() || !version.canConvertToInt() || version.intValue() < 1) {
            throw root.damaged("it has no " + name + " version.");
        }
        return version.intValue();
    }

    public String text() {
        boolean amends = isPatch
                && body.valueStream()
                        .anyMatch(operation ->
                                operation.path("op").stringValue("").equals(AMEND));
        ObjectNode json = Json.NODES.objectNode().put("format", amends ? 2 : 1).put("schema", schema);
        return Json.print(json.set(isPatch ? "patch" : "state", body));
    }

    public String print(FormatSettings format, JsonPlace root) {
        String text = text();
        requireSize(text.length(), format, root);
        return text;
    }

    private static void requireSize(int size, FormatSettings format, JsonPlace root) {
        if (size > format.limit()) {
            throw root.fault(
                    Reason.TOO_BIG,
                    "it has " + size + " characters, and the limit is " + format.limit()
                            + ". Store less, or raise Format.maxSize.");
        }
    }
}
