package org.vaadin.addons.flowstate.persist.browser.internal.entry;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.patch.CodecAccess;
import org.vaadin.addons.flowstate.persist.internal.patch.Operation;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.persist.internal.patch.UnknownMembers;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import tools.jackson.databind.JsonNode;

/**
 * Reads an entry's texts and makes new ones, so that members which this release's model lacks stay in it. They are known only
 * for the revision that was last read or written whole here. For any other, the page must be asked for the entry's text.
 */
public final class EntryTexts<T extends @Nullable Object> implements Serializable {
    private final StoreCodec<T> codec;
    // Null unless the entry has such members.
    private @Nullable EntryJson kept;

    private record EntryJson(String revision, String state) implements Serializable {}

    public EntryTexts(Codec<T> codec) {
        this.codec = CodecAccess.behind(codec);
    }

    public boolean stores(T state, Path path) {
        return codec.root().stores(state, path);
    }

    /** The value of a whole entry. */
    public EntryRevision<T> read(String revision, String text, T base) {
        kept = null;
        AtomicBoolean unknown = new AtomicBoolean();
        JsonNode stored = codec.migrate(codec.open(text));
        T value = codec.fromJson(stored, base, noting(unknown));
        if (unknown.get()) {
            kept = new EntryJson(
                    revision, Json.print(UnknownMembers.carry(codec, stored, List.of(), codec.toJson(value))));
        }
        return new EntryRevision<>(revision, value, true);
    }

    /** The revision that patches lead to from a known one. Null if the entry's text is needed. */
    public @Nullable EntryRevision<T> follow(EntryRevision<T> known, List<String> patches, String revision) {
        if (patches.isEmpty()) {
            return kept == null || kept.revision.equals(known.id()) ? known : null;
        } else if (kept != null || !known.readable()) {
            return null;
        }
        AtomicBoolean unknown = new AtomicBoolean();
        State<T> copy = State.of(known.value());
        try {
            patches.forEach(patch -> codec.apply(codec.open(patch), copy, noting(unknown)));
        } catch (FormatException ofAnotherRelease) {
            return null;
        }
        return unknown.get() ? null : new EntryRevision<>(revision, copy.peek(), true);
    }

    private static Decoder noting(AtomicBoolean unknown) {
        return new Decoder(false, () -> {}, () -> unknown.set(true));
    }

    /** What to send for a change: its patch, unless a whole state is wanted or the patch would lose such a member. */
    public String write(EntryRevision<T> from, EntryRevision<T> to, String patch, boolean whole) {
        if (kept == null || !from.readable() || !kept.revision.equals(from.id())) {
            kept = null;
            return whole ? codec.write(to.value()) : patch;
        }
        JsonNode stored = Json.parse(kept.state, codec.root());
        List<Operation> operations =
                Operation.parseAll(Json.parse(patch, codec.root()).path("patch"), codec.root());
        JsonNode next = codec.toJson(to.value());
        JsonNode wanted = UnknownMembers.carry(codec, stored, operations, next.deepCopy());
        String text = whole || !wanted.equals(UnknownMembers.afterPatch(codec, stored, operations, next))
                ? codec.document(wanted)
                : patch;
        kept = new EntryJson(requireNonNull(to.id()), Json.print(wanted));
        return text;
    }
}
