package org.vaadin.addons.flowstate.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.ApiAccess;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.StoreDraft;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.state.internal.commit.WriteLabel;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;

/** Lets the engine make and open the API's objects, which applications may only use. */
final class PackageAccess extends ApiAccess {
    @Override
    protected <T extends @Nullable Object> StoreInstance<T> create(StoreHome home, T initial, List<Plugin<T>> plugins) {
        return StoreInstance.create(home, initial, plugins);
    }

    @Override
    protected Engine engine(StoreInstance<?> store) {
        return store.engine();
    }

    @Override
    protected Commit<@Nullable Object> commit(
            @Nullable Object before, @Nullable Object after, List<Change> changes, WriteLabel label) {
        return new Commit<>(before, after, changes, label);
    }

    @Override
    protected Write<@Nullable Object> write(
            StoreDraft draft, Place target, @Nullable Object before, @Nullable Object after, List<Change> changes) {
        return new Write<>(draft, target, before, after, changes);
    }

    @Override
    protected void markApplied(Write<?> write) {
        write.markApplied();
    }

    @Override
    public Update<?> update(@Nullable Object previous, @Nullable Object value, List<Change> changes) {
        return new Update<@Nullable Object>(previous, value, changes);
    }

    @Override
    public <T extends @Nullable Object> Live<T> live(Trackable value) {
        return new LiveValue.Computed<>(value);
    }

    @Override
    public Inbox inbox(Worker worker) {
        return worker.inbox;
    }

    @Override
    public <T extends @Nullable Object> StoreInstance<T> lasting(StoreInstance<T> store) {
        return store.lasting();
    }
}
