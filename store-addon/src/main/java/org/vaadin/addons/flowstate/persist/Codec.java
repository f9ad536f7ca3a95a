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
    @SuppressWarnings({"unchecked", "NullAway"
    }) // The type is T's, and null is read only where the store began as null.
    public T fromJson(JsonNode json, T base) {
        requireState(json.isNull(), Reason.DAMAGED);
        return (T) new Decoder(lenient).read(json, type, base, root());
    }

    /** A whole state as a document, in its envelope. */
    public String write(T state) {
        return new Envelope(format.schema(), false, toJson(state)).print(format, root());
    }

    /** Reads a document of this or an earlier schema version. */
    public T read(String document, T base) {
        return read(open(document), base);
    }

    /** A commit as a patch in its envelope, or empty if it changed nothing that is stored. */
    public Optional<String> patch(Commit<T> commit) {
        return patch(commit.changes(), commit.before(), commit.after());
    }

    /**
     * Applies a patch to the root of a store as one write, all or nothing, at a cost that follows the patch. Items of
     * keyed lists are found by key, so a patch may be applied to a state that has moved on. Parts that are not stored stay
     * as they are, whatever the patch says. A {@link RefusedWriteException} of the store's guards is passed on.
     *
     * @return false if an operation did not fit: its target is gone, its item is already there, or its index is past the end
     */
    public boolean apply(String patch, State<T> state) {
        return apply(open(patch), state);
    }

    Optional<String> patch(List<Change> changes, T before, T after) {
        requireState(after == null, Reason.UNSUPPORTED);
        ArrayNode patch = Json.NODES.arrayNode();
        new PatchWriter(new Encoder(lenient), type, root())
                .write(changes, before, after)
                .forEach(operation -> patch.add(operation.toJson()));
        return patch.isEmpty()
                ? Optional.empty()
                : Optional.of(new Envelope(format.schema(), true, patch).print(format, root()));
    }

    Envelope open(String text) {
        return Envelope.parse(text, format, root());
    }

    T read(Envelope document, T base) {
        if (document.isPatch()) {
            throw root().damaged("it holds a patch where a state belongs.");
        }
        JsonNode json = document.body();
        for (int version = document.schema() + 1; version <= format.schema(); version++) {
            try {
                json = requireNonNull(format.migrationTo(version).apply(json), "A migration returned null.");
            } catch (RuntimeException e) {
                throw root().fault(Reason.DAMAGED, "the migration to schema version " + version + " failed.", e);
            }
        }
        return fromJson(json, base);
    }

    boolean apply(Envelope patch, State<T> state) {
        if (!patch.isPatch()) {
            throw root().damaged("it holds a state where a patch belongs.");
        }
        if (patch.schema() < format.schema()) {
            throw root().fault(
                            Reason.OLDER,
                            "a patch of schema version " + patch.schema() + " does not apply to version "
                                    + format.schema() + ".");
        }
        return apply(Operation.parseAll(patch.body(), root()), state);
    }

    boolean apply(List<Operation> operations, State<T> state) {
        PatchReader reader = new PatchReader(new Decoder(lenient), type, root());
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
        } catch (RuntimeException e) {
            throw begun[0] ? root().fault(Reason.DAMAGED, "the model does not accept a patch's result.", e) : e;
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
