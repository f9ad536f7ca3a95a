package org.vaadin.addons.flowstate.persist.internal.patch;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One operation of an RFC 6902 patch, of the four kinds that are written, or our own for the elements of a set.
 *
 * @param from for a move, the index that the item leaves
 * @param keys for each list on the path, the key of the item meant, or null
 */
public record Operation(Verb kind, List<String> path, int from, JsonNode value, JsonNode keys) {
    static final int MOST = 10_000;

    public enum Verb {
        ADD,
        REMOVE,
        REPLACE,
        MOVE,
        AMEND
    }

    public static List<Operation> parseAll(JsonNode patch, JsonPlace root) {
        if (!patch.isArray()) {
            throw root.damaged("it holds no patch.");
        }
        if (patch.size() > MOST) {
            throw root.fault(Reason.TOO_BIG, "a patch has more than " + MOST + " operations.");
        }
        return patch.valueStream().map(json -> parse(json, root)).toList();
    }

    private static Operation parse(JsonNode json, JsonPlace root) {
        Verb kind = switch (json.path("op").stringValue("")) {
            case "add" -> Verb.ADD;
            case "remove" -> Verb.REMOVE;
            case "replace" -> Verb.REPLACE;
            case "move" -> Verb.MOVE;
            case Envelope.AMEND -> Verb.AMEND;
            default -> throw root.damaged("a patch has an operation other than add, remove, replace, move and amend.");
        };
        List<String> path = tokens(json.path("path"), root);
        if (kind != Verb.REMOVE && kind != Verb.MOVE && !json.has("value")) {
            throw root.damaged("an operation lacks its value.");
        }
        if (path.isEmpty() && kind != Verb.REPLACE && kind != Verb.AMEND) {
            throw root.damaged("the whole state can only be replaced.");
        }
        int from = -1;
        if (kind == Verb.MOVE) {
            List<String> source = tokens(json.path("from"), root);
            int last = path.size() - 1;
            if (source.size() != path.size() || !source.subList(0, last).equals(path.subList(0, last))) {
                throw root.damaged("a move leaves its list.");
            }
            from = index(source.getLast(), root);
        }
        return new Operation(kind, path, from, json.path("value"), json.path("keys"));
    }

    private static List<String> tokens(JsonNode pointer, JsonPlace root) {
        String[] parts = pointer.stringValue("?").split("/", JsonPlace.DEEPEST + 2);
        if (!parts[0].isEmpty() || parts.length > JsonPlace.DEEPEST + 1) {
            throw root.damaged("an operation has no valid path.");
        }
        return Arrays.stream(parts)
                .skip(1)
                .map(token -> token.replace("~1", "/").replace("~0", "~"))
                .toList();
    }

    static int index(String token, JsonPlace list) {
        if (token.isEmpty() || token.length() > 9 || !token.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw list.damaged("an operation names an item by something other than its index.");
        }
        return Integer.parseInt(token);
    }

    /** Whether the last step of the path is an item or an entry that comes, goes or moves. */
    boolean isStructural() {
        return kind != Verb.REPLACE && kind != Verb.AMEND;
    }

    /** What stands at the path, or a missing node. */
    JsonNode target(JsonNode document, JsonPlace root) {
        return descend(document, path, root);
    }

    private static JsonNode descend(JsonNode document, List<String> tokens, JsonPlace root) {
        JsonNode at = document;
        for (String token : tokens) {
            at = at.isArray() ? at.path(index(token, root)) : at.path(token);
        }
        return at;
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.NODES.objectNode().put("op", kind.name().toLowerCase(Locale.ROOT));
        if (kind == Verb.MOVE) {
            json.put("from", pointer(path.subList(0, path.size() - 1)) + "/" + from);
        }
        json.put("path", pointer(path));
        if (!value.isMissingNode()) {
            json.set("value", value);
        }
        return keys.valueStream().allMatch(JsonNode::isNull) ? json : json.set("keys", keys);
    }

    private static String pointer(List<String> tokens) {
        StringBuilder pointer = new StringBuilder();
        tokens.forEach(
                token -> pointer.append('/').append(token.replace("~", "~0").replace("/", "~1")));
        return pointer.toString();
    }

    /** A copy of plain JSON with all the operations that fit it. */
    public static JsonNode applyAll(List<Operation> operations, JsonNode start, JsonPlace root, Runnable onMisfit) {
        JsonNode json = start.deepCopy();
        for (Operation operation : operations) {
            JsonNode next = operation.applyTo(json, root);
            if (next == null) {
                onMisfit.run();
            } else {
                json = next;
            }
        }
        return json;
    }

    /** Applies this to plain JSON, in place and without a model. Null if it does not fit. */
    @Nullable
    JsonNode applyTo(JsonNode document, JsonPlace root) {
        if (kind == Verb.AMEND) {
            if (!(target(document, root) instanceof ArrayNode set)) {
                return null;
            }
            new SetChange(value).applyTo(set);
            return document;
        }
        JsonNode value = this.value.deepCopy();
        if (path.isEmpty()) {
            return value;
        }
        JsonNode parent = descend(document, path.subList(0, path.size() - 1), root);
        if (parent instanceof ObjectNode object && kind == Verb.REMOVE) {
            object.remove(path.getLast());
        } else if (parent instanceof ObjectNode object && kind != Verb.MOVE) {
            object.set(path.getLast(), value);
        } else if (parent instanceof ArrayNode array
                && Math.max(from, index(path.getLast(), root)) < array.size() + (kind == Verb.ADD ? 1 : 0)) {
            int index = index(path.getLast(), root);
            switch (kind) {
                case ADD -> array.insert(index, value);
                case REMOVE -> array.remove(index);
                case REPLACE -> array.set(index, value);
                default -> array.insert(index, array.remove(from));
            }
        } else {
            return null;
        }
        return document;
    }
}
