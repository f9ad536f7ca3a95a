package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializablePredicate;
import com.vaadin.flow.function.SerializableSupplier;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.commit.ApiAccess;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;
import org.vaadin.addons.flowstate.state.internal.job.JobRunner;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookStateHome;

/** A load that is found anew for each call: one of a loader, whose member may expire, or of another JVM's application hook. */
final class LoadReference<T> implements Load<T> {
    private final SerializableSupplier<Load<T>> slot;
    private final @Nullable Live<Async<T>> watched;

    private LoadReference(SerializableSupplier<Load<T>> slot, @Nullable Live<Async<T>> watched) {
        this.slot = slot;
        this.watched = watched;
    }

    @SuppressWarnings("unchecked") // The hook makes the same calls in the same order in every JVM.
    static <T> Load<T> ofSlot(HookStateHome part) {
        return new LoadReference<>(() -> (Load<T>) part.hook().slots.get(part.index), null);
    }

    /** Its state is the member's, so that watching it counts as watching that. */
    @SuppressWarnings("unchecked") // A loader's member has one slot.
    static <T> Load<T> ofMember(ScopedInstance<Live<Async<T>>> member) {
        StoreInstance<?> store = ApiAccess.get().lasting(member.store());
        return new LoadReference<>(
                () -> (Load<T>) ((HookInstance<?>) JobRunner.of(store).job).slots.getFirst(), member.value());
    }

    @Override
    public Live<Async<T>> state() {
        return watched != null ? shown(watched) : slot.get().state();
    }

    @Override
    public Live<Async<T>> current() {
        return watched != null ? shown(watched) : slot.get().current();
    }

    private Live<Async<T>> shown(Live<Async<T>> member) {
        UI ui = SessionAccess.lockedUi();
        if (ui != null) {
            find().shownIn(ui);
        }
        return member;
    }

    @Override
    public void refresh() {
        slot.get().refresh();
    }

    @Override
    public void retry() {
        slot.get().retry();
    }

    @Override
    public Load<T> retrying(int times, Duration firstPause, SerializablePredicate<? super Throwable> worthIt) {
        if (watched != null) {
            throw new IllegalStateException("All keys of a loader retry alike. Call retrying(...) on the Loader.");
        }
        slot.get().retrying(times, firstPause, worthIt);
        return this;
    }

    AsyncSlot<T> find() {
        return (AsyncSlot<T>) slot.get();
    }
}
