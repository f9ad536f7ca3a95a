package org.vaadin.addons.flowstate.store.internal.container;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Plugin;

/** What a store or a family of stores can be given beyond its initial value. */
public record StoreOptions<T extends @Nullable Object>(List<Plugin<T>> plugins, Duration pushInterval)
        implements Serializable {

    public static <T extends @Nullable Object> StoreOptions<T> none() {
        return new StoreOptions<>(List.<Plugin<T>>of(), Duration.ZERO);
    }

    public StoreOptions<T> with(Plugin<T> plugin) {
        List<Plugin<T>> more = new ArrayList<>(plugins);
        more.add(requireNonNull(plugin, "plugin"));
        return new StoreOptions<>(more, pushInterval);
    }

    public StoreOptions<T> capped(String store, int pushes) {
        if (pushes < 1) {
            throw new IllegalArgumentException(
                    "Store '" + store + "' needs at least 1 push a second, not " + pushes + ".");
        }
        return new StoreOptions<>(plugins, Duration.ofSeconds(1).dividedBy(pushes));
    }
}
