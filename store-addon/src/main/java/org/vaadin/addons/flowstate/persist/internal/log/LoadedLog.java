package org.vaadin.addons.flowstate.persist.internal.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.patch.Operation;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.state.State;
import tools.jackson.databind.JsonNode;

/**
 * The state that a log's entries lead to.
 *
 * @param outdated whether the model has moved on since the entries were written: they are of an earlier schema version,
 *     or as plain JSON they do not give all of the state
 * @param snapshotSize the length of that snapshot
 * @param patchSize the length of the patches since
 */
public record LoadedLog<T extends @Nullable Object>(
        LogPosition<T> position, boolean outdated, long snapshotSize, long patchSize) {
    private static final int MOST_SHIFTS = 1000;

    public static <T extends @Nullable Object> LoadedLog<T> from(
            List<Backend.Entry> entries, StoreCodec<T> codec, T defaults) {
        if (entries.isEmpty()) {
            return new LoadedLog<>(new LogPosition<>(0, 0, defaults), false, 0, 0);
        }
        JsonPlace root = codec.root();
        Deque<Envelope> patches = new ArrayDeque<>();
        long patchSize = 0;
        int at = entries.size() - 1;
        Envelope snapshot = codec.open(entries.get(at).data());
        while (snapshot.isPatch()) {
            if (at == 0 || entries.get(at - 1).id() != entries.get(at).parent()) {
                throw root.damaged("the entry before version " + entries.get(at).version() + " of its log is missing.");
            }
            patches.addFirst(snapshot);
            patchSize += entries.get(at--).data().length();
            snapshot = codec.open(entries.get(at).data());
        }
        List<List<Operation>> parsed = new ArrayList<>();
        for (Envelope patch : patches) {
            if (patch.schema() != snapshot.schema()) {
                throw root.damaged("a patch is of another schema version than the state before it.");
            }
            parsed.add(Operation.parseAll(patch.body(), root));
        }
        List<Operation> operations = parsed.stream().flatMap(List::stream).toList();
        T state;
        boolean outdated = snapshot.schema() < codec.format().schema();
        if (outdated) {
            JsonNode json = replay(operations, snapshot.body(), root);
            if (json == null) {
                throw root.damaged("a patch does not fit the state before it. If the model changed without a new"
                        + " version, let the last release of schema version " + snapshot.schema()
                        + " load the store once.");
            }
            state = codec.read(new Envelope(snapshot.schema(), false, json), defaults, codec.decoder());
        } else {
            state = apply(parsed, codec.read(snapshot, defaults, codec.decoder()), codec);
            // A later release that migrates this log will have the JSON alone, without this model's defaults.
            JsonNode json = replay(operations, snapshot.body(), root);
            outdated = json == null || lacks(json, codec.toJson(state));
        }
        Backend.Entry last = entries.getLast();
        return new LoadedLog<>(
                new LogPosition<>(last.version(), last.id(), state),
                outdated,
                entries.get(at).data().length(),
                patchSize);
    }

    // Many patches in one write, since a constructor that copies its list would do so for each. But not all: within a
    // write, an item that comes, goes or moves renumbers all behind it that the write has touched.
    private static <T extends @Nullable Object> T apply(List<List<Operation>> patches, T start, StoreCodec<T> codec) {
        State<T> state = State.<T>of(start);
        for (Iterator<List<Operation>> rest = patches.iterator(); rest.hasNext(); ) {
            List<Operation> operations = new ArrayList<>();
            for (long shifts = 0; rest.hasNext() && shifts < MOST_SHIFTS; ) {
                List<Operation> patch = rest.next();
                operations.addAll(patch);
                shifts += patch.stream()
                        .filter(operation -> operation.kind() != Operation.Verb.REPLACE)
                        .count();
            }
            if (!codec.apply(operations, state, codec.decoder())) {
                throw codec.root().damaged("a patch does not fit the state before it.");
            }
        }
        return state.peek();
    }

    /** Edits the JSON in place, and the operations' values with it. Null if one does not fit. */
    private static @Nullable JsonNode replay(List<Operation> operations, JsonNode start, JsonPlace root) {
        JsonNode json = start;
        for (Operation operation : operations) {
            json = operation.applyTo(json, root);
            if (json == null) {
                return null;
            }
        }
        return json;
    }

    private static boolean lacks(JsonNode stored, JsonNode complete) {
        if (complete.isContainer() && stored.getNodeType() != complete.getNodeType()) {
            return true;
        }
        if (complete.isArray()) {
            return stored.size() != complete.size()
                    || IntStream.range(0, complete.size()).anyMatch(i -> lacks(stored.path(i), complete.get(i)));
        }
        return stored.isMissingNode()
                || complete.propertyStream().anyMatch(member -> lacks(stored.path(member.getKey()), member.getValue()));
    }
}
