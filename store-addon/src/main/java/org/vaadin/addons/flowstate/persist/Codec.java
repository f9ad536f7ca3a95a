package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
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

/**
 * A {@link Format} at work for one store, for plugins that keep or send its state. It holds no state, and any thread may
 * use it. Text that it reads is untrusted: whatever is wrong with it is a {@link FormatException}.
 *
 * <p>Reading takes a <em>base</em>, the store's initial or present value. It gives the parts that are not stored, and those
 * that the data lacks.
 */
public final class Codec<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String store;
    private final Format<T> format;
    private final JavaType type;
    private final boolean nullable;
    private final boolean lenient;
    // Immutable, so any thread may compute it.
    private transient @Nullable Spot root;

    private Codec(String store, Format<T> format, T initial, boolean lenient) {
        this.store = store;
        this.format = format;
        this.lenient = lenient;
        JavaType declared = format.type();
        type = declared == null ? Decoder.typeOf(initial) : declared;
        nullable = initial == null || lenient;
    }

    /**
     * Creates the codec of a store.
     *
     * @param store its name, for messages
     * @throws FormatException if a stored part is of a type that could not be read back
     * @throws IllegalArgumentException if an included or excluded path is not in the model
     */
    public static <T extends @Nullable Object> Codec<T> of(String store, Format<T> format, T initial) {
        Codec<T> codec = new Codec<>(store, format, initial, false);
        ModelCheck.run(codec.type, format, codec.root());
        return codec;
    }

    /**
     * Creates a codec for tools, which takes any value. What could not be stored is written as its {@code toString()} and
     * read as the base's value; where declarations do not give a type, the base's classes do.
     */
    public static <T extends @Nullable Object> Codec<T> lenient(String store, T value) {
        return new Codec<>(store, Format.<T>standard(), value, true);
    }

    /** The stored parts of a state, without an envelope. */
    public JsonNode toJson(T state) {
        requireState(state == null, Reason.UNSUPPORTED);
        return new Encoder(lenient).write(state, type, root());
    }

    /** The reverse of {@link #toJson}. */
    public T fromJson(JsonNode json, T base) {
        return fromJson(json, base, new Decoder(lenient));
    }

    // The type is T's, and null is read only where the store began as null.
    @SuppressWarnings({"unchecked", "NullAway"})
    private T fromJson(JsonNode json, T base, Decoder decoder) {
        requireState(json.isNull(), Reason.DAMAGED);
        return (T) decoder.read(json, type, base, root());
    }

    /** A whole state as a document, in its envelope. */
    public String write(T state) {
        return new Envelope(format.schema(), false, toJson(state)).print(format, root());
    }

    /** Reads a document of this or an earlier schema version. */
    public T read(String document, T base) {
        return read(open(document), base);
    }

    /**
     * A commit as a patch in its envelope, or empty if it changed nothing that is stored. If its operations would be past a
     * limit, the patch replaces the whole state.
     */
    public Optional<String> patch(Commit<T> commit) {
        return patch(commit.changes(), commit.before(), commit.after());
    }

    /**
     * As {@link #patch(Commit)}, for what leads from one value of a store to another. Lists are matched by the store's keys,
     * and a JavaBean is compared property by property if its setters lead from the one to the other.
     */
    public Optional<String> patch(StoreInstance<T> store, T before, T after) {
        return patch(new Differences(store, root()).between(before, after), before, after);
    }

    /**
     * Merges a value from elsewhere into a store's stored parts, in one batch, all or nothing. What the store has changed
     * since {@code ancestor} stays on top: by path, in lists beside the same neighbours, and in sets by element. So with the store's
     * present value as the ancestor, it takes {@code theirs} as it is. The size limit does not apply.
     *
     * @throws FormatException if the model does not accept the result
     * @throws RefusedWriteException if a guard does not
     * @throws IllegalArgumentException if a keyed list in {@code theirs} has a missing or repeated key
     */
    public void merge(StoreInstance<T> store, T ancestor, T theirs) {
        store.state().batch(() -> new Merger<>(store, this).takeIn(ancestor, theirs));
    }

    /**
     * Applies a patch to the root of a store as one write, all or nothing, at a cost that follows the patch. Items of
     * keyed lists are found by key, so a patch may be applied to a state that has moved on. Parts that are not stored stay
     * as they are, whatever the patch says. A {@link RefusedWriteException} of the store's guards is passed on.
     *
     * @return false if an operation did not fit: its target is gone, its item is already there, or its index is past the end
     */
    public boolean apply(String patch, State<T> state) {
        return apply(open(patch), state, new Decoder(lenient));
    }

    private Optional<String> patch(List<Change> changes, T before, T after) {
        List<Operation> operations = operations(changes, before, after);
        if (operations.isEmpty()) {
            return Optional.empty();
        }
        if (operations.size() <= Operation.MOST) {
            String text = envelope(operations).text();
            if (text.length() <= format.limit()) {
                return Optional.of(text);
            }
        }
        Operation whole = new Operation(Operation.Kind.REPLACE, List.of(), -1, toJson(after), Json.NODES.arrayNode());
        return Optional.of(envelope(List.of(whole)).print(format, root()));
    }

    List<Operation> operations(List<Change> changes, T before, T after) {
        requireState(after == null, Reason.UNSUPPORTED);
        return new PatchWriter(new Encoder(lenient), type, root()).write(changes, before, after);
    }

    private Envelope envelope(List<Operation> operations) {
        ArrayNode patch = Json.NODES.arrayNode();
        operations.forEach(operation -> patch.add(operation.toJson()));
        return new Envelope(format.schema(), true, patch);
    }

    Envelope open(String text) {
        return Envelope.parse(text, format, root());
    }

    T read(Envelope document, T base) {
        return read(document, base, new Decoder(lenient));
    }

    T read(Envelope document, T base, Decoder decoder) {
        if (document.isPatch()) {
            throw root().damaged("it holds a patch where a state belongs.");
        }
        JsonNode json = document.body();
        for (int version = document.schema() + 1; version <= format.schema(); version++) {
            try {
                json = requireNonNull(format.migrationTo(version).apply(json), "A migration returned null.");
            } catch (Exception e) {
                throw root().fault(Reason.DAMAGED, "the migration to schema version " + version + " failed.", e);
            }
        }
        return fromJson(json, base, decoder);
    }

    boolean apply(Envelope patch, State<T> state, Decoder decoder) {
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

    boolean apply(List<Operation> operations, State<T> state) {
        return apply(operations, state, new Decoder(lenient));
    }

    private boolean apply(List<Operation> operations, State<T> state, Decoder decoder) {
        PatchReader reader = new PatchReader(decoder, type, root());
        boolean[] fitted = {true};
        boolean[] begun = {false};
        try {
            Revision.write(state, whole -> {
                begun[0] = true;
                fitted[0] = true;
                operations.forEach(operation -> fitted[0] &= reader.apply(operation, whole));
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

    Format<T> format() {
        return format;
    }

    Spot root() {
        Spot known = root;
        if (known == null) {
            known = new Spot(store, Path.root(), Selection.of(format.included(), format.excluded()));
            root = known;
        }
        return known;
    }
}
