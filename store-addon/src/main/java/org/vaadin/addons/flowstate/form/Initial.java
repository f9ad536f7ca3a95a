package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiPredicate;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.marks.Baseline;
import org.vaadin.addons.flowstate.form.internal.model.ModelPaths;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.SecretPaths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Compares a link with its baseline: the value that the store started from, or was last {@linkplain #rebase rebased}
 * to. An item of a keyed list is compared with the baseline's item of the same key, wherever it has moved, and an item
 * of any other list with the one at its index.
 */
public final class Initial<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final State<T> link;
    private final Baseline baseline;

    private Initial(State<T> link) {
        this.link = link;
        baseline = PluginData.find(link, Baseline.class, "Initial.plugin()");
    }

    /** The plugin, for {@link State#of} or a store's definition. A {@link Form} has it already. */
    public static <T extends @Nullable Object> Plugin<T> plugin() {
        return store -> Values.cast(store.extension(Baseline.class).orElseGet(() -> new Baseline(Values.cast(store))));
    }

    /**
     * Answers for one link.
     *
     * @throws IllegalStateException if its store lacks the plugin
     */
    public static <T extends @Nullable Object> Initial<T> of(State<T> link) {
        return new Initial<>(link);
    }

    /** The link's value in the baseline; null if the baseline has no such part. */
    public Live<@Nullable T> value() {
        return Live.<@Nullable T>computed(() -> Values.cast(baseline.valueAt(link.path())));
    }

    /** Whether anything at or below the link differs from the baseline. Changing it back makes this false again. */
    public Live<Boolean> modified() {
        return Live.computed(() -> baseline.isModified(link.path()));
    }

    /** The opposite of {@link #modified()}. */
    public Live<Boolean> unmodified() {
        return Live.computed(() -> !baseline.isModified(link.path()));
    }

    /** The changes that lead from the baseline to the value, with paths that start at the link. */
    public Live<List<Change>> changes() {
        return Live.computed(() -> {
            T now = link.get();
            Path path = ModelPaths.byKey(link.store(), link.path()).orElse(link.path());
            // Either value's class may have a sensitive mark that the link's accessors lack.
            path = SecretPaths.markLoaded(path, link.store().state().peek());
            return List.copyOf(baseline.changes(SecretPaths.markLoaded(path, baseline.value()), now));
        });
    }

    /**
     * Decides which values that differ count as unmodified here. Without it none do, except in a {@link Form} amounts that differ only in scale, as {@code 1.0} and {@code 1.00}. The function is never given null. If the link leads through a list item, the comparison holds
     * for that part of every item.
     */
    public void compareBy(SerializableBiPredicate<? super @NonNull T, ? super @NonNull T> equal) {
        baseline.compareBy(link.path(), Values.cast(requireNonNull(equal, "equal")));
    }

    /**
     * Writes the baseline's value back, which also leaves the link untouched and drops the errors that came from input
     * or from the server. A list item or a map entry that the baseline lacks is removed; any other such part becomes
     * null.
     */
    public void reset() {
        baseline.reset(link.path());
    }

    /** Makes the link's present value its baseline. The rest of the baseline stays. */
    public void rebase() {
        baseline.rebase(link.path());
    }
}
