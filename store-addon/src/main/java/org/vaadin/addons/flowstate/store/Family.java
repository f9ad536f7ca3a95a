package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Duration;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.container.Declaration;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;

/**
 * A store or hook for each key. Everyone in the scope who asks with an equal key shares one member.
 *
 * <p>A member expires once nobody has watched, read or written it for a while: 30 minutes unless set otherwise, and up
 * to half as long again. Asking for it after that starts it afresh. {@link Stores} lists and removes members.
 *
 * @param <H> what a member's users get
 */
public abstract sealed class Family<K, H extends Live<?>> implements Serializable
        permits StoreFamily, HookFamily, Loader {
    private static final long serialVersionUID = 1L;

    static final Duration DEFAULT_EXPIRY = Duration.ofMinutes(30);

    private final Scope scope;
    final InstanceId id;
    final Duration expiry;
    final Declaration declaration;

    @SuppressWarnings("unchecked") // It is only asked for keys that came from this family.
    Family(Scope scope, String name, Duration expiry) {
        this.scope = requireNonNull(scope, "scope");
        this.id = new InstanceId(name, null);
        this.expiry = positive(expiry, "expiry");
        declaration = new Declaration(expiry, key -> member((K) key).recipe);
    }

    /** The definition of one member, for wherever a store or a hook is expected. */
    public abstract Definition<H> member(K key);

    /** Short for {@code member(key).use()}. */
    public final H use(K key) {
        return member(key).use();
    }

    /** The name that all members share. */
    public final String name() {
        return id.name();
    }

    /** Who shares a member. */
    public final Scope scope() {
        return scope;
    }

    final InstanceId id(K key) {
        return new InstanceId(
                name(), requireNonNull(key, () -> "The key of a member of '" + name() + "' cannot be null."));
    }

    final Duration positive(Duration duration, String what) {
        if (!duration.isPositive()) {
            throw new IllegalArgumentException(
                    "The " + what + " of '" + name() + "' must be positive, not " + duration + ".");
        }
        return duration;
    }
}
