package org.vaadin.addons.flowstate.persist.internal.patch;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Envelope;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.ModelCheck;
import org.vaadin.addons.flowstate.persist.internal.json.StoredParts;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.Revision;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** The work behind {@link Codec}, with the parsed forms that a log needs. */
public final class StoreCodec<T extends @Nullable Object> implements Serializable {
    private final String store;
    public final FormatSettings format;
    final JavaType type;
    private final boolean nullable;
    private final boolean lenient;
    // Immutable, so any thread may compute it.
    private transient @Nullable JsonPlace root;

    public StoreCodec(String store, FormatSettings format, T initial, boolean lenient) {
        this.store = store;
        this.format = format;
        this.lenient = lenient;
        JavaType declared = format.type();
        type = declared == null ? Decoder.typeOf(initial) : declared;
        nullable = initial == null || lenient;
        if (!lenient) {
            ModelCheck.run(type, format, root());
        }
    }

    public JsonNode toJson(T state) {
        requireState(state == null, Reason.UNSUPPORTED);
        return new Encoder(lenient).write(state, type, root());
    }

    // The type is T's, and null is read only where the store began as null.
    @SuppressWarnings({"unchecked", "NullAway"})
    public T fromJson(JsonNode json, T base, Decoder decoder) {
        requireState(json.isNull(), Reason.DAMAGED);
        return (T) decoder.read(json, type, base, root());
    }

    public String write(T state) {
        return document(toJson(state));
    }

    public Optional<String> patch(Commit<T> commit) {
        return patch(commit.changes(), commit.before(), commit.after());
    }

    public Optional<String> patch(StoreInstance<T> store, T before, T after) {
        return patch(new StoredDiff(store, root()).between(before, after), before, after);
    }

    private Optional<String> patch(List<Change> changes, T before, T after) {
        List<Operation> operations = operations(changes, before, after, /* amends= */ false);
        if (operations.isEmpty()) {
            return Optional.empty();
        }
        String text = print(operations);
        if (text != null) {
            return Optional.of(text);
        }
        Operation whole = new Operation(Operation.Verb.REPLACE, List.of(), -1, toJson(after), Json.NODES.arrayNode());
        return Optional.of(envelope(List.of(whole)).print(format, root()));
    }

    List<Operation> operations(List<Change> changes, T before, T after, boolean amends) {
        requireState(after == null, Reason.UNSUPPORTED);
        return new PatchWriter(new Encoder(lenient), type, root(), amends).write(changes, before, after);
    }

    /** For a log, where a write costs what it changed even inside a set, or a JavaBean that is set whole. */
    public List<Operation> leanOperations(StoreInstance<T> store, Commit<T> commit) {
        List<Change> changes = new StoredDiff(store, root()).refine(commit.changes());
        return operations(changes, commit.before(), commit.after(), /* amends= */ true);
    }

    public List<Operation> leanOperations(StoreInstance<T> store, T before, T after) {
        return operations(new StoredDiff(store, root()).between(before, after), before, after, /* amends= */ true);
    }

    /** Null if it would be past a limit. */
    public @Nullable String print(List<Operation> operations) {
        String text = operations.size() <= Operation.MOST ? envelope(operations).text() : null;
        return text != null && text.length() <= format.limit() ? text : null;
    }

    public String document(JsonNode state) {
        return new Envelope(format.schema(), false, state).print(format, root());
    }

    private Envelope envelope(List<Operation> operations) {
        ArrayNode patch = Json.NODES.arrayNode();
        operations.forEach(operation -> patch.add(operation.toJson()));
        return new Envelope(format.schema(), true, patch);
    }

    public Envelope open(String text) {
        return Envelope.parse(text, format, root());
    }

    public T read(Envelope document, T base, Decoder decoder) {
        return fromJson(migrate(document), base, decoder);
    }

    public JsonNode migrate(Envelope document) {
        if (document.isPatch()) {
            throw root().damaged("it holds a patch where a state belongs.");
        }
        JsonNode json = document.body();
        for (int version = document.schema() + 1; version <= format.schema(); version++) {
            try {
                json = requireNonNull(format.migrations().get(version - 2).apply(json), "A migration returned null.");
            } catch (Exception e) {
                throw root().fault(Reason.DAMAGED, "the migration to schema version " + version + " failed.", e);
            }
        }
        return json;
    }

    public boolean apply(Envelope patch, State<T> state, Decoder decoder) {
        if (!patch.isPatch()) {
            throw root().damaged("it holds a state where a patch belongs.");
        }
        if (patch.schema() < format.schema()) {
            throw root().fault(
                            Reason.OLDER,
                            "a patch of schema version " + patch.schema() + " does not apply to version "
                                    + format.schema() + ".");
        }
        return apply(Operation.parseAll(patch.body(), root()), state, decoder);
    }

    public boolean apply(List<Operation> operations, State<T> state, Decoder decoder) {

        boolean[] fitted = {true};
        boolean[] begun = {false};
        try {
            Revision.write(state, whole -> {
                begun[0] = true;
                fitted[0] = true;
                PatchReader reader = new PatchReader(decoder, type, root());
                operations.forEach(operation -> fitted[0] &= reader.apply(operation, whole));
                reader.finish();
                requireState(whole.value() == null, Reason.DAMAGED);
            });
        } catch (FormatException | RefusedWriteException | BackendException e) {
            throw e;
        } catch (Exception e) {
            if (!begun[0]) {
                throw e;
            }
            throw root().fault(Reason.DAMAGED, "the model does not accept a patch's result.", e);
        }
        return fitted[0];
    }

    private void requireState(boolean isNull, Reason reason) {
        if (isNull && !nullable) {
            throw root().fault(reason, "the whole state is null, which it may be only if the store starts as null.");
        }
    }

    public Decoder decoder() {
        return new Decoder(lenient);
    }

    public JsonPlace root() {
        JsonPlace known = root;
        if (known == null) {
            known = new JsonPlace(store, Path.root(), StoredParts.of(format.included(), format.excluded()));
            root = known;
        }
        return known;
    }
}
