package org.vaadin.addons.flowstate.persist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Where each key of a list is, while its items come, go and move. The keys lie in short runs, so that an edit shifts one
 * run and renumbers nothing.
 */
final class KeyOrder {
    private static final int LONGEST_RUN = 1024;

    private final List<List<JsonNode>> runs = new ArrayList<>(List.of(new ArrayList<>()));
    private final Map<JsonNode, List<JsonNode>> runOf = new HashMap<>();

    /** -1 if no item has the key. */
    @SuppressWarnings("ReferenceEquality") // Runs are told apart without reading them.
    int indexOf(JsonNode key) {
        List<JsonNode> own = runOf.get(key);
        if (own == null) {
            return -1;
        }
        int before = 0;
        for (int i = 0; runs.get(i) != own; i++) {
            before += runs.get(i).size();
        }
        return before + own.indexOf(key);
    }

    void add(int index, JsonNode key) {
        int at = 0;
        int offset = index;
        while (offset > runs.get(at).size()) {
            offset -= runs.get(at++).size();
        }
        List<JsonNode> run = runs.get(at);
        run.add(offset, key);
        runOf.put(key, run);
        if (run.size() > LONGEST_RUN) {
            List<JsonNode> half = run.subList(LONGEST_RUN / 2, run.size());
            List<JsonNode> next = new ArrayList<>(half);
            half.clear();
            next.forEach(moved -> runOf.put(moved, next));
            runs.add(at + 1, next);
        }
    }

    JsonNode remove(int index) {
        int at = 0;
        int offset = index;
        while (offset >= runs.get(at).size()) {
            offset -= runs.get(at++).size();
        }
        JsonNode key = runs.get(at).remove(offset);
        runOf.remove(key);
        return key;
    }
}
