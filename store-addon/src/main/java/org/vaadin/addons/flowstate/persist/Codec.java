package org.vaadin.addons.flowstate.persist;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.patch.CodecAccess;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.persist.internal.patch.StoredMerge;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import tools.jackson.databind.JsonNode;

/**
 * A {@link Format} at work for one store, for plugins that keep or send its state. It holds no state, and any thread may
 * use it. Text that it reads is untrusted: whatever is wrong with it is a {@link FormatException}.
 *
 * <p>Reading takes a <em>base</em>, the store's initial or present value. It gives the parts that are not stored, and those
 * that the data lacks.
 */
public final class Codec<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    static {
        CodecAccess.open(new CodecAccess() {
            @Override
            protected <V extends @Nullable Object> StoreCodec<V> workOf(Codec<V> codec) {
                return codec.codec;
            }
        });
    }

    final StoreCodec<T> codec;

    private Codec(StoreCodec<T> codec) {
        this.codec = codec;
    }

    /**
     * Creates the codec of a store.
     *
     * @param store its name, for messages
     * @throws FormatException if a stored part is of a type that could not be read back
     * @throws IllegalArgumentException if an included or excluded path is not in the model
     */
    public static <T extends @Nullable Object> Codec<T> of(String store, Format<T> format, T initial) {
        return new Codec<>(new StoreCodec<T>(store, format.settings, initial, false));
    }

    /**
     * Creates a codec for tools, which takes any value. What could not be stored is written as its {@code toString()} and
     * read as the base's value; where declarations do not give a type, the base's classes do.
     */
    public static <T extends @Nullable Object> Codec<T> lenient(String store, T value) {
        return new Codec<>(new StoreCodec<T>(store, Format.standard().settings, value, true));
    }

    /** The stored parts of a state, without an envelope. */
    public JsonNode toJson(T state) {
        return codec.toJson(state);
    }

    /** The reverse of {@link #toJson}. */
    public T fromJson(JsonNode json, T base) {
        return codec.fromJson(json, base, codec.decoder());
    }

    /** A whole state as a document, in its envelope. */
    public String write(T state) {
        return codec.write(state);
    }

    /** Reads a document of this or an earlier schema version. */
    public T read(String document, T base) {
        return codec.read(codec.open(document), base, codec.decoder());
    }

    /**
     * A commit as a patch in its envelope, or empty if it changed nothing that is stored. If its operations would be past a
     * limit, the patch replaces the whole state.
     */
    public Optional<String> patch(Commit<T> commit) {
        return codec.patch(commit);
    }

    /**
     * As {@link #patch(Commit)}, for what leads from one value of a store to another. Lists are matched by the store's keys,
     * and a JavaBean is compared property by property if its setters lead from the one to the other.
     */
    public Optional<String> patch(StoreInstance<T> store, T before, T after) {
        return codec.patch(store, before, after);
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
        store.state().batch(() -> new StoredMerge<>(store, codec).takeIn(ancestor, theirs));
    }

    /**
     * Applies a patch to the root of a store as one write, all or nothing, at a cost that follows the patch. Items of
     * keyed lists are found by key, so a patch may be applied to a state that has moved on. Parts that are not stored stay
     * as they are, whatever the patch says. A {@link RefusedWriteException} of the store's guards is passed on.
     *
     * @return false if an operation did not fit: its target is gone, its item is already there, or its index is past the end
     */
    public boolean apply(String patch, State<T> state) {
        return codec.apply(codec.open(patch), state, codec.decoder());
    }
}
