package org.vaadin.addons.flowstate.state.internal.commit;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Update;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.Write;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;

/** The engine's way to the members of API classes that are not API. {@link StoreInstance} fills it in as it is loaded. */
public abstract class ApiAccess {
    private static @Nullable ApiAccess access;

    public static void open(ApiAccess given) {
        access = given;
    }

    public static ApiAccess get() {
        if (access == null) {
            try {
                MethodHandles.lookup().ensureInitialized(StoreInstance.class);
            } catch (IllegalAccessException e) {
                throw new LinkageError("StoreInstance is public.", e);
            }
        }
        return requireNonNull(access);
    }

    protected abstract <T extends @Nullable Object> StoreInstance<T> create(
            StoreHome home, T initial, List<Plugin<T>> plugins);

    protected abstract Engine engine(StoreInstance<?> store);

    /** The same instance, for links that go on with its successor once it has expired. */
    public abstract <T extends @Nullable Object> StoreInstance<T> lasting(StoreInstance<T> store);

    protected abstract Commit<@Nullable Object> commit(
            @Nullable Object before, @Nullable Object after, List<Change> changes, WriteLabel label);

    protected abstract Write<@Nullable Object> write(
            StoreDraft draft, Place target, @Nullable Object before, @Nullable Object after, List<Change> changes);

    protected abstract void markApplied(Write<?> write);

    public abstract Update<?> update(@Nullable Object previous, @Nullable Object value, List<Change> changes);

    public abstract <T extends @Nullable Object> Live<T> live(Trackable value);

    public abstract Inbox inbox(Worker worker);
}
