package org.vaadin.addons.flowstate.form;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.marks.Touches;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Tells whether someone has been at a link. It is touched once a write is aimed at it or below it, even with the same
 * value, once a write to a parent changes it, or once its bound field loses focus. It stays so until it is cleared, reset
 * or loaded, or its form is submitted with success.
 *
 * <p>Adding an item touches the list and not the item. Writes that plugins make, such as those that arrive from other
 * people, touch nothing.
 */
public final class Touched implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Path path;
    private final Touches touches;

    private Touched(State<?> link) {
        path = link.path();
        touches = PluginData.find(link, Touches.class, "Touched.plugin()");
    }

    /** The plugin, for {@link State#of} or a store's definition. A {@link Form} has it already. */
    public static <T extends @Nullable Object> Plugin<T> plugin() {
        return store -> Values.cast(store.extension(Touches.class).orElseGet(() -> new Touches(store)));
    }

    /**
     * Answers for one link.
     *
     * @throws IllegalStateException if its store lacks the plugin
     */
    public static Touched of(State<?> link) {
        return new Touched(link);
    }

    /** Whether the link, or anything below it, is touched. */
    public Live<Boolean> touched() {
        return Live.computed(() -> touches.isTouched(path));
    }

    /** Touches the link and everything below it, except for items that are added later. */
    public void markAll() {
        touches.markAll(path);
    }

    /** Makes the link and everything below it untouched. */
    public void clear() {
        touches.clear(path);
    }
}
