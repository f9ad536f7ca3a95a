package org.vaadin.addons.flowstate.persist.internal.log;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.patch.Operation;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.persist.internal.patch.UnknownMembers;
import org.vaadin.addons.flowstate.state.State;
import tools.jackson.databind.JsonNode;

/**
 * The state that a log's entries lead to.
 *
 * @param mended the document that must be stored before a patch builds on it, if the model has moved on since the entries
 *     were written: they are of an earlier schema version, or as plain JSON they do not give all of the state
 * @param hasUnknown whether they hold members that the model does not have
 */
public record LoadedLog<T extends @Nullable Object>(
        LogPosition<T> position, @Nullable JsonNode mended, boolean hasUnknown, long snapshotSize, long patchSize) {
    private static final int MOST_SHIFTS = 1000;

    public static <T extends @Nullable Object> LoadedLog<T> from(
            List<Backend.Entry> entries, StoreCodec<T> codec, T defaults) {
        if (entries.isEmpty()) {
            return new LoadedLog<>(new LogPosition<>(0, 0, defaults), null, false, 0, 0);
        }
        ParsedLog log = ParsedLog.of(entries, codec::open, codec.root());
        int schema = log.snapshot().schema();
        boolean migrating = schema < codec.format.schema();
        AtomicBoolean misfit = new AtomicBoolean();
        AtomicBoolean unknown = new AtomicBoolean();
        Decoder decoder = new Decoder(false, () -> {}, () -> unknown.set(true));
        JsonNode plain = log.replay(() -> misfit.set(true));
        if (migrating && misfit.get()) {
            throw codec.root()
                    .damaged("a patch does not fit the state before it. If the model changed without a new"
                            + " version, let the last release of schema version " + schema + " load the store once.");
        }
        plain = codec.migrate(new Envelope(schema, false, plain));
        // A model that lacks a component of a set's elements, or of a map's keys, cannot tell which one a patch means.
        boolean ambiguous =
                !misfit.get() && log.patches().stream().flatMap(List::stream).anyMatch(UnknownMembers::mayMeetTwins);
        T state = defaults;
        try {
            if (!migrating) {
                state = apply(log.patches(), codec.read(log.snapshot(), defaults, decoder), codec, decoder);
            }
        } catch (FormatException e) {
            if (!ambiguous || !unknown.get()) {
                throw e;
            }
        }
        if (migrating || (ambiguous && unknown.get())) {
            state = codec.fromJson(plain, defaults, decoder);
        }
        // A later release that migrates this log will have the JSON alone, without this model's defaults.
        JsonNode mended = codec.toJson(state);
        boolean outdated = migrating || misfit.get();
        if (unknown.get() && (outdated || lacks(plain, mended))) {
            UnknownMembers.carry(codec, plain, List.of(), mended);
        }
        Backend.Entry last = entries.getLast();
        return new LoadedLog<>(
                new LogPosition<>(last.version(), last.id(), state),
                outdated || lacks(plain, mended) ? mended : null,
                unknown.get(),
                log.snapshotSize(),
                log.patchSize());
    }

    // Many patches in one write, since a constructor that copies its list would do so for each. But not all: within a
    // write, an item that comes, goes or moves renumbers all behind it that the write has touched.
    private static <T extends @Nullable Object> T apply(
            List<List<Operation>> patches, T start, StoreCodec<T> codec, Decoder decoder) {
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
            if (!codec.apply(operations, state, decoder)) {
                throw codec.root().damaged("a patch does not fit the state before it.");
            }
        }
        return state.peek();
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
