package org.vaadin.addons.flowstate.persist.internal.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.patch.Operation;
import tools.jackson.databind.JsonNode;

/**
 * The last snapshot of a log and the patches after it, as JSON. It needs no model.
 *
 * @param snapshotSize the length of that snapshot
 * @param patchSize the length of the patches
 */
public record ParsedLog(
        Envelope snapshot, List<List<Operation>> patches, JsonPlace root, long snapshotSize, long patchSize) {

    public static ParsedLog of(List<Backend.Entry> entries, Function<String, Envelope> parser, JsonPlace root) {
        Deque<Envelope> patches = new ArrayDeque<>();
        long patchSize = 0;
        int at = entries.size() - 1;
        Envelope snapshot = parser.apply(entries.get(at).data());
        while (snapshot.isPatch()) {
            if (at == 0 || entries.get(at - 1).id() != entries.get(at).parent()) {
                throw root.damaged("the entry before version " + entries.get(at).version() + " of its log is missing.");
            }
            patches.addFirst(snapshot);
            patchSize += entries.get(at--).data().length();
            snapshot = parser.apply(entries.get(at).data());
        }
        List<List<Operation>> parsed = new ArrayList<>();
        for (Envelope patch : patches) {
            if (patch.schema() != snapshot.schema()) {
                throw root.damaged("a patch is of another schema version than the state before it.");
            }
            parsed.add(Operation.parseAll(patch.body(), root));
        }
        return new ParsedLog(snapshot, parsed, root, entries.get(at).data().length(), patchSize);
    }

    /**
     * The state as plain JSON.
     *
     * @param onMisfit hears of an operation that is passed over, because it edits a component that the snapshot lacks
     */
    public JsonNode replay(Runnable onMisfit) {
        return Operation.applyAll(patches.stream().flatMap(List::stream).toList(), snapshot.body(), root, onMisfit);
    }
}
