package org.vaadin.addons.flowstate.state.internal.merge;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What a merge has to know about the values that it is given, and about who asks. */
public interface MergeTerms {
    /** Whose value the result has where both sides changed one. */
    enum Winner {
        MINE,
        THEIRS,
        /**
         * Nobody can be asked. A value is mine, but my edit inside what they removed or replaced is dropped, an item of
         * theirs is not overwritten by one that I added with its key, and equal items that both added stay two.
         */
        UNATTENDED
    }

    /** Where my copies came from, if that is known. */
    default @Nullable Origins origins() {
        return null;
    }

    /** Whether a property takes part. */
    default boolean includes(Path owner, Object value, String property) {
        return true;
    }

    /** Compares values that have no parts. */
    default boolean same(Object a, Object b) {
        return Values.same(a, b);
    }

    /** Whether their value is the baseline as it came back from being saved, so that its new items have ids now. */
    default boolean theirsIsSaved() {
        return false;
    }

    /** The key of the list at a path, which has this item. */
    @Nullable
    Keying keying(Path list, Object item);

    /** A store spells the removal of an item with the key that it knows for the list. */
    static @Nullable Keying keyingIn(StoreInstance<?> store, Path list, Object item) {
        return Paths.keying(
                store.diff(list, List.of(item), List.of()).getFirst().path());
    }
}
